// The stored counts by year of the units $ids, each after its id.
UNWIND $ids AS id
MATCH (unit:Unit {id: id})
RETURN collect([id, unit {
  .years, .year_publications, .year_placed, .year_in_faculties, .year_likely, .year_address_shares,
  .year_with_authors, .year_author_shares, .cited_times, .cited_years, .cited_publications
}]) AS tallies
