//! A document as terminal text, Markdown, HTML or LaTeX. All escaping is here.
