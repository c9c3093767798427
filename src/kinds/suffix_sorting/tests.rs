use serde_json::json;

use crate::kinds::probe::Probe;

fn banana(kind: &str) -> Probe {
    Probe::new(kind, json!({"word": "banana"}))
}

#[test]
fn sorting_mistakes_are_named() {
    let array = banana("suffix-array");
    assert_eq!(array.answer(), json!([5, 3, 1, 0, 4, 2]));
    assert_eq!(array.mistake(json!([3, 2, 5, 1, 4, 0])), "inverse-array-given");
    assert_eq!(array.mistake(json!([1, 3, 5, 0, 2, 4])), "prefix-after-extension");
    assert_eq!(array.mistake(json!([1, 3, 5, 6, 2, 4])), "lengths-for-positions");
    let closed = Probe::new("suffix-array", json!({"word": "banana$"}));
    assert_eq!(closed.mistake(json!([1, 3, 5, 0, 2, 4, 6])), "sentinel-sorted-last");
    let rotated = Probe::new("suffix-array", json!({"word": "baaba"}));
    assert_eq!(rotated.mistake(json!([1, 4, 2, 0, 3])), "rotations-sorted");
    let ordered = Probe::new("suffix-list", json!({"word": "abb", "alphabet": "ba"}));
    assert_eq!(ordered.mistake(json!(["abb", "b", "bb"])), "alphabet-order-ignored");
}

#[test]
fn the_lcp_array_has_three_layouts() {
    let layout = |name| Probe::new("lcp-array", json!({"word": "banana", "convention": name}));
    assert_eq!(layout("previous").answer(), json!([0, 1, 3, 0, 0, 2]));
    assert_eq!(layout("next").answer(), json!([1, 3, 0, 0, 2, 0]));
    assert_eq!(layout("between").answer(), json!([1, 3, 0, 0, 2]));
    assert!(layout("previous").is_other_convention(json!([-1, 1, 3, 0, 0, 2])));
    assert_eq!(layout("previous").mistake(json!([0, 3, 2, 1, 0, 0])), "lcp-in-text-order");
    assert!(layout("next").on_cell("", 1, json!(2)).contains("ana and anana share ana"));
}

#[test]
fn later_parts_follow_a_wrong_suffix_array() {
    let (array, swapped) = (banana("suffix-array"), json!([5, 1, 3, 0, 4, 2]));
    assert_eq!(
        banana("inverse-suffix-array").after(&array, swapped.clone()),
        json!([3, 1, 5, 2, 4, 0])
    );
    assert_eq!(
        banana("lcp-array").after(&array, json!([3, 5, 1, 0, 4, 2])),
        json!([0, 1, 1, 0, 0, 2])
    );
    let search = Probe::new("suffix-array-search", json!({"word": "banana", "pattern": "anan"}));
    assert_eq!(search.after(&array, swapped), json!([1]));
    let closed = Probe::new("suffix-array", json!({"word": "banana$", "index-base": 1}));
    assert_eq!(banana("lcp-array").after(&closed, closed.answer()), banana("lcp-array").answer());
}

#[test]
fn a_range_minimum_follows_any_layout() {
    let query = Probe::new("suffix-lcp", json!({"word": "banana", "positions": [1, 3]}));
    assert_eq!(query.after(&banana("lcp-array"), json!([0, 1, 2, 0, 0, 2])), json!(2));
    let other = Probe::new("lcp-array", json!({"word": "banana$", "convention": "between"}));
    assert_eq!(query.after(&other, json!([0, 1, 2, 0, 0, 2])), json!(2));
}

#[test]
fn a_position_outside_the_word_is_refused() {
    for positions in [json!([0, 6]), json!([-1, 2]), json!([1]), json!("1 2")] {
        let keys = json!({"word": "banana", "positions": positions});
        assert!(Probe::refusal("suffix-lcp", keys).contains("from 0 to 5"));
    }
}

#[test]
fn doubling_carries_a_rank_to_equal_factors_and_to_the_next_round() {
    let round = |length| Probe::new("doubling-ranks", json!({"word": "banana", "length": length}));
    assert_eq!(round(2).answer(), json!([2, 1, 3, 1, 3, 0]));
    assert_eq!(round(2).carry("", json!([2, 7, 3])), json!(7));
    assert_eq!(round(2).mistake(json!([3, 1, 4, 1, 4, 0])), "ranks-with-gaps");
    assert_eq!(round(4).after(&round(2), json!([1, 2, 3, 2, 3, 0])), json!([1, 3, 5, 2, 4, 0]));
}

#[test]
fn the_suffix_array_merges_the_students_own_skew_lists() {
    let lists = json!({"sample": [5, 1, 2, 4], "rest": [3, 0]});
    assert_eq!(banana("suffix-array").after(&banana("skew"), lists), json!([5, 3, 1, 0, 2, 4]));
}
