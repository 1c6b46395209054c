"""The one reader of sheets as people save them: CSV, XLSX, XLS, ODS and pasted text."""
