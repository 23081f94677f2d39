// Finds the units that have been counted, by the words that the recount wrote.
CREATE FULLTEXT INDEX affilgraph_unit_search IF NOT EXISTS
FOR (unit:Unit) ON EACH [unit.search_words, unit.search_context, unit.search_size]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'whitespace'}}
