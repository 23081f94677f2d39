"""Web evidence after Aumüller and Rahm: names whose search results overlap may be one unit."""
