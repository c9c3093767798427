//! Many students: downloads, grade sheets, decisions and the report.
