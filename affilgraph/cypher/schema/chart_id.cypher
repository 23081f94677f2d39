// An imported org chart is found by its id.
CREATE CONSTRAINT affilgraph_chart_id IF NOT EXISTS
FOR (chart:Chart) REQUIRE chart.id IS UNIQUE
