use proptest::prelude::*;
use serde_json::json;

use super::*;
use crate::answer::Graph;
use crate::automata::samples::{any_nfa, any_regex};
use crate::document::Layout;

fn form(letters: &str) -> AutomatonForm {
    AutomatonForm { alphabet: Alphabet::new(letters.chars()), layout: Layout::General }
}

fn graph(raw: impl Into<Raw>, letters: &str) -> Result<Graph, String> {
    let reading = read(&raw.into(), &form(letters)).map_err(|unreadable| unreadable.reason)?;
    let mut graph = reading.value.as_graph().unwrap().clone();
    graph.arcs.sort();
    Ok(graph)
}

/// The automaton on one line.
fn summary(raw: impl Into<Raw>, letters: &str) -> String {
    graph(raw, letters).map_or_else(|reason| reason, |graph| print(&graph).replace('\n', "; "))
}

#[test]
fn every_notation_gives_the_same_automaton() {
    let meant = "start q0; accept q1; q0 -a-> q1; q0 -b-> q0; q1 -a-> q1; q1 -b-> q1";
    let arcs = [
        "q0 -a-> q1\nq0 -b-> q0\nq1 -a,b-> q1",
        "q0 --a--> q1, q0 --b--> q0, q1 --a|b--> q1.",
        "q0-b->q0-a->q1-Σ->q1",
        "Q0 –a→ q1\nQ₀ —b—> q0\nq_1 -(a, b)-> q_{1}  # stays",
        "q0 =a=> q1; q0 =b=> q0; q1 =a/b=> q1",
        "- q0 -> q1 : a\n- q0 -> q0 on b\n- q1 -> q1 [label=\"a,b\"]",
        "q0 -> q1: a, q0 -> q0: b, q1 -> q1: a, b",
        "q0 -> q1 (a)\nq0 -->|b| q0\nq1 -> a -> q1\nq1 ->b q1",
        "1. q0, a -> q1\n2. q0 on b -> q0\n3. (q1, a) -> q1, (q1, b) -> q1",
        "q0: a -> q1, b -> q0\nq1: a, b -> q1",
        "Transitions:\nq0 a q1\nq0 b q0\nq1 a,b q1",
        "q0 a q1, q0 b q0\nq1,a,q1\nq1, b, q1",
        "δ = {(q0, a, q1), (q0, b, q0),\n(q1, a, q1), (q1, b, q1)}",
        "δ(q0, a) = q1, δ(q0, b) = q0\nd(q1,a) = delta(q1,b) = {q1}",
        "$\\delta(q_0, a) = q_1$ \\\\ $q_0 \\xrightarrow{b} q_0$ \\\\ $q_1 \\xrightarrow{a,b} q_1$",
        "   a  b\nq0 q1 q0\nq1 q1 q1",
        "δ(q0; a) = q1\n((q0, b), q0)\n((q1, a), q1), ((q1, b), q1)",
        "From q0, on input a, go to q1. q0 to q0 on b.\nq1 loops on a or b",
        "q0 reads a -> q1\nq0 on b stays in q0\nq1 on a, b goes to q1\nq1 means we saw an a",
        "q0:\n  a -> q1\n  b -> q0\nState q1:\n  on a, b -> q1",
        "From | Input | To\nq0 | a | q1\nq0 | b | q0\nq1 | a,b | q1",
        "from to symbol\nq0 q1 a\nq0 q0 b\nq1 q1 a,b",
        "δ   q0  q1\na   q1  q1\nb   q0  q1",
    ];
    let statements = [
        "start q0\naccept q1",
        "Start state: q0, accepting states: {q1}",
        "initial = q0; final state(s) = [q1]",
        "Q = {q0, q1}\nΣ = {a, b}\ns = q0\nF = {q1}",
        "M = (Q, Σ, δ, q0, {q1})",
        "q0 is the start state.\nq1 is accepting",
        "start -> q0\n* q1",
        "start 0\naccept 1",
        "States: q0 (start), q1 (accepting)",
        "The start state is q0. The only accepting state is q1.",
        "start_state: q0\nfinalStates: [q1]",
        "start q0\nend q1",
        "We start in q0; q1 is an accepting state; q0 is not accepting",
        "Start state s = q0\nset of final states = {q1}\nnon-accepting: q0",
        "start q0 (nothing seen)\naccept q1 (has the letter)",
    ];
    for (arcs, statement) in arcs.iter().flat_map(|arcs| statements.map(|one| (arcs, one))) {
        assert_eq!(summary(format!("{statement}\n{arcs}"), "ab"), meant, "{statement}\n{arcs}");
    }
    let whole = [
        "     a   b\n-> q0  q1  q0\n * q1  q1  q1",
        "   Next state\nState a b\n->q0 q1 q0\n*q1 q1 q1",
        "a b\n-q0 q1 q0\n+q1 q1 q1",
        "a b\n->q0 q1 q0\n(q1) q1 q1",
        "State | Input a | Next state on b\n->q0 | q1 | q0\n*q1 | q1 | q1",
        "q | δ(q, a) | δ(q, b)\n->q0 | q1 | q0\n*q1 | q1 | q1",
        "state a b\n→q0 q1 q0\nq1* q1 q1",
        "   | a  b\n---+-----\n>q0| q1 q0\n*q1| q1 q1",
        "| δ | a | b |\n|---|---|---|\n| → q0 | q1 | q0 |\n| \\*q1 | {q1} | q1 |",
        "| | state | a | b |\n|:-|:-|:-|:-|\n| -> | q0 | q1 | q0 |\n| * | q1 | q1 | q1 |",
        "\\begin{tabular}{c|cc} & $a$ & $b$ \\\\ \\hline $\\to q_0$ & $q_1$ & $q_0$ \\\\ $*q_1$ & $q_1$ & $q_1$ \\end{tabular}",
        "\ta\tb\n->q0\tq1\tq0\n*q1\tq1\tq1",
        "state,a,b\n->q0,q1,q0\n*q1,q1,q1",
        "state a b accepting\nq0 q1 q0 no\nq1 q1 q1 yes\nstart q0",
        "  a b\nq0 q1 q0\nq1 q1 q1\nstart: q0\naccept q1",
        "->q0 -a-> *q1\nq0 -b-> q0\nq1 -a,b-> q1",
        "q0 (start) -a-> q1 (final)\nq0 -b-> q0\nq1 -a b-> q1",
        "start q0, accept q1, q0 -a-> q1, q0 -b-> q0, q1 -a,b-> q1",
        r#"{start = "q0", accept = "q1", arcs = [["q0","a","q1"],["q0","b","q0"],["q1","a,b","q1"]]}"#,
        r#"{"initial_state": "q0", "final_states": ["q1"], "transitions": {"q0": {"a": "q1", "b": "q0"}, "q1": {"a": "q1", "b": ["q1"]}}}"#,
    ];
    for text in whole {
        assert_eq!(summary(text, "ab"), meant, "{text}");
    }
}

#[test]
fn digits_can_be_letters_and_states_at_once() {
    let meant = "start 0; accept 0 1; 0 -0-> 1; 1 -1-> 0";
    for text in [
        "start 0\naccept 0 1\n0 0 1\n1 1 0",
        "0 1\n->* 0 1 -\n* 1 ∅ 0",
        "      0  1\n->*0  1\n  *1  -  0",
    ] {
        assert_eq!(summary(text, "01"), meant, "{text}");
    }
    assert_eq!(
        summary(json!({"start": 0, "accept": [1, 0], "arcs": [[0, 0, 1], [1, 1, 0]]}), "01"),
        meant
    );
    assert_eq!(
        summary("start p\naccept 1\np 0 1\n1 1 1", "01"),
        "start p; accept 1; 1 -1-> 1; p -0-> 1"
    );
}

#[test]
fn braces_are_a_choice_in_an_nfa_and_a_name_after_the_subset_construction() {
    assert_eq!(
        summary("   a  b  ε\n->p {p, q} ∅ q\n*q  -  {}  -", "ab"),
        "start p; accept q; p -ε-> q; p -a-> p; p -a-> q"
    );
    let meant = "start p; accept \"{p,q}\"; p -a-> \"{p,q}\"; p -b-> \"∅\"; \"∅\" -a-> \"∅\"; \"{p,q}\" -a-> p";
    let table = "  a  b\n->{p} {q, p} ∅\n*{p,q} {p} -\n∅ {} -";
    let lines = "start {p}\nF = {{p, q}}\n{p} -a-> {q,p}\n{p} -b-> {}\n{p,q} -a-> {p}\n∅ -a-> ∅";
    for text in [table, lines] {
        assert_eq!(summary(text, "ab"), meant, "{text}");
    }
}

#[test]
fn states_may_be_called_start_and_accept() {
    let meant = r#"start "start"; accept "accept"; "start" -a-> "accept""#;
    for arc in ["start -a-> accept", "start a accept", "δ(start, a) = accept"] {
        assert_eq!(summary(format!("start: start\naccept: accept\n{arc}"), "ab"), meant, "{arc}");
    }
}

#[test]
fn a_list_of_states_and_a_remark_on_one_give_no_roles() {
    let text = "states: start, p, final\nstart: start\naccept: final\nstart a final\n\
        start b p\np is a dead state";
    let meant = r#"start "start"; accept "final"; "start" -a-> "final"; "start" -b-> p"#;
    assert_eq!(summary(text, "ab"), meant);
}

#[test]
fn deep_brackets_in_an_automaton_meet_a_named_limit() {
    assert!(summary("(".repeat(300) + "a" + &")".repeat(300), "ab").contains("limit of 200"));
}

#[test]
fn expressions_are_read_out_of_their_wrappings() {
    let alphabet = Alphabet::new("ab".chars());
    for text in ["L((a+b)*b)", "/(?:a|b){0,}b/", "(a, b)*b;", "r = (a/b)*b"] {
        assert_eq!(Expression::parse(text, &alphabet, true).unwrap().to_string(), "(a|b)*b");
    }
}

#[test]
fn broken_rules_are_read_and_nonsense_is_not() {
    assert_eq!(summary("0 -c-> 1\n0 -a-> 1\n0 -eps-> 2", "ab"), "0 -ε-> 2; 0 -a-> 1; 0 -c-> 1");
    for text in [
        "I do not know",
        "no idea sorry",
        "see my drawing",
        "start 0\n0 a 1\n1 means one letter, on b go to 0",
        "start 0\n0 a 1\n0 is not final, 1 b 0",
        "start 0\n0 -> 1",
        "start 0\n0 -a-> 1 then stay",
        "(a|b)*ab",
    ] {
        assert!(graph(text, "ab").is_err(), "{text}");
    }
    assert!(summary(json!({"start": 0, "acept": [], "arcs": []}), "ab").contains("`accept`"));
}

fn jflap_file(kind: &str, body: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?><!--a note--><structure>&#13;<type>{kind}</type>{body}</structure>"
    )
}

#[test]
fn saved_automata_are_read_by_ids_and_as_their_authors_meant() {
    let arc =
        |from, read, to| format!("<transition><from>{from}</from><to>{to}</to>{read}</transition>");
    let body = [
        r#"<state id="3" name="p"><initial/></state><state id="7" name="p"/><state id="9"><final/></state>"#,
        &arc(3, "<read>0,1</read>", 7),
        &arc(7, "<read/>", 9),
        &arc(7, "<read>λ</read>", 3),
        &arc(9, "<read>[0-1]</read>", 9),
        &arc(9, "<read>10</read>", 3),
    ]
    .concat();
    let meant = "start p; accept q9; p -0-> \"p#7\"; p -1-> \"p#7\"; q9 -0-> q9; q9 -1-> q9; q9 -10-> p; \"p#7\" -ε-> p; \"p#7\" -ε-> q9";
    for file in
        [jflap_file("fa", &body), jflap_file("fa", &format!("<automaton>{body}</automaton>"))]
    {
        assert_eq!(summary(file.clone(), "01"), meant);
        assert_eq!(read(&file.into(), &form("01")).unwrap().notes.len(), 2);
    }
    assert!(summary(jflap_file("pda", ""), "01").contains("pushdown"));
    assert!(summary("<structure type=\"editor\"/>", "01").contains("JFLAP 8"));
    assert!(summary(jflap_file("fa", &"<a b=\"/>\">".repeat(100_000)), "01").contains("limit"));
    assert_eq!(expression(&jflap_file("re", "<expression>a+!</expression>"), "ab", false), "a|ε");
}

fn expression(text: &str, letters: &str, plus_is_union: bool) -> String {
    let form = ExpressionForm { alphabet: Alphabet::new(letters.chars()), plus_is_union };
    match read_expression(&text.into(), &form) {
        Ok(reading) => reading.value.as_str().unwrap().to_owned(),
        Err(unreadable) => format!(
            "{}: {}",
            if unreadable.over_limit { "limit" } else { "unreadable" },
            unreadable.reason
        ),
    }
}

#[test]
fn every_dialect_gives_the_same_expression() {
    for text in [
        "(a+b)*a(b+ε)",
        "R = (a ∪ b)∗ · a · (b ∪ λ).",
        r"$\left(a \cup b\right)^{*} \cdot \texttt{a}\,(b \mid \varepsilon)$",
        r"\{a, b\}^\ast a (b + \epsilon)",
        "(𝑎 U 𝑏)⋆𝑎(𝑏|𝜀)",
        "[ab]^*a[b or eps]",
        "(a|b)*.a.(b|())",
        "(a + b)* a (b + !)",
        "The expression is (a u b)*a(b u e), where + means union and Σ = {a, b}.",
        "(a|b)* a (b | eps) (the last letter may be missing)",
    ] {
        assert_eq!(expression(text, "ab", true), "(a|b)*a(b|ε)", "{text}");
    }
    assert_eq!(expression("^.*a.b$", "ab", true), "Σ*aΣb");
    assert_eq!(expression("a³b⁺Σ^2a{4}b?∅", "ab", true), "a^3b^+Σ^2a^4b?∅");
}

#[test]
fn a_plus_that_cannot_be_a_union_repeats() {
    assert_eq!(expression("a+b+|(a+)b++a", "ab", true), "a|b^+|a^+b^+|a");
    assert_eq!(expression("a+b", "ab", false), "a^+b");
}

#[test]
fn a_letter_of_the_alphabet_is_always_that_letter() {
    assert_eq!(expression("eps|1+1", "eps+1", true), "eps|1+1");
    assert_eq!(expression("[(|)]*!", "()!", true), "[(|)]*!");
    assert_eq!(expression("0^2 1(0|1)^10", "01", true), "0^{2}1(0|1)^{10}");
    assert!(expression("0^21", "01", true).contains("^{21} or ^{2}1"));
}

#[test]
fn bad_expressions_are_refused_with_the_reason() {
    let deep = format!("{}a{}", "(".repeat(200_000), ")".repeat(200_000));
    for text in [&deep, &format!("a{}", "*".repeat(100_000)), "a^99999999999999999999999"] {
        assert!(expression(text, "ab", true).starts_with("limit"));
    }
    for text in [
        "(a|b",
        "a)",
        "*a",
        "a||b",
        "a^n",
        "a-b",
        "a* followed by b",
        "no idea at all",
        ".*a.",
        "a{2,3}",
        r"a\frac",
    ] {
        assert!(expression(text, "ab", true).starts_with("unreadable"), "{text}");
    }
}

#[test]
fn a_language_table_names_what_is_wrong_with_it() {
    let form = ExpressionForm { alphabet: Alphabet::new("ab".chars()), plus_is_union: true };
    for (language, advice) in [
        (json!({"contain": "a"}), "`contains`"),
        (json!({"not": {"ends-with": "ac"}}), "`c` is not a letter"),
        (json!({"contains": "a", "ends-with": "b"}), "all = "),
        (json!({"count": "a", "modulo": 2, "equals": 2}), "below 2"),
        (json!({"from-left": 0, "letter": "a"}), "from 1 to"),
        (json!({"any": []}), "one or more"),
        (json!({"accept": [0], "arcs": [[0, "a", 0]]}), "no start state"),
    ] {
        let error = read_language(&language, &form).unwrap_err();
        assert!(error.contains(advice), "{error}");
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(150))]

    #[test]
    fn a_printed_expression_reads_back(
        regex in any_regex(),
        letters in prop::sample::select(vec!["ab", "01", "()", "*|", "+^", "ε?"]),
        plus_is_union: bool,
    ) {
        let alphabet = Alphabet::new(letters.chars());
        let text = Expression::new(regex.clone(), &alphabet).to_string();
        let again = Expression::parse(&text, &alphabet, plus_is_union).unwrap();
        prop_assert_eq!(again.to_string(), text);
        prop_assert_eq!(again.regex.nfa(2).unwrap().minimal_dfa(), regex.nfa(2).unwrap().minimal_dfa());
    }

    #[test]
    fn a_printed_automaton_reads_back(
        nfa in any_nfa(5),
        letters in prop::sample::select(vec!["ab", "01", "()", "->", ",;", "$#"]),
        names in prop::sample::subsequence(vec!["0", "1", "F", "a", "Q1", "q1", "a b", "p->", "start", "{0,1}"], 5),
    ) {
        let mut given = graph_of(&(&nfa).into(), &form(letters).alphabet);
        given.names = names[..nfa.len()].iter().map(|&name| name.to_owned()).collect();
        given.arcs.sort();
        prop_assert_eq!(graph(print(&given), letters), Ok(given.clone()), "{}", print(&given));
    }

    #[test]
    fn no_text_makes_a_reader_panic(text in "([ab01 ,;:=|&*^+(){}\\[\\]\"\n\\\\→εδ$.#-]|->|start |accept |\\\\text){0,24}") {
        let outcome = (graph(text.clone(), "ab"), graph(text.clone(), "01"), expression(&text, "01", true));
        prop_assert!(!outcome.2.is_empty());
        prop_assert!(outcome.0.into_iter().chain(outcome.1).all(|graph| !graph.names.is_empty()));
    }
}
