// Corrections to a string, where no candidate is right: its organisations, or its units.

import { decideInDialog } from "./decide.js";
import { unitsField } from "./fields.js";

/** The decision for an item's string, or a batch of it for each string of a group. */
export function forEachString({ affiliations }, decision) {
  const requests = affiliations.map((affiliation) => ({ ...decision, affiliation }));
  return requests.length === 1 ? requests[0] : requests;
}

export function chooseOrganizations(item) {
  const chosen = item.candidates.filter(({ linked }) => linked);
  decideInDialog({
    title: "Choose its organisations",
    explanation: `${subject(item)} names these registry records and no other. There may be none.`,
    fields: unitsField("Organisations", { name: "organization", chosen }),
    confirm: "Choose",
    request: (values) =>
      forEachString(item, { action: "choose", ror_ids: values.getAll("organization") }),
  });
}

export function acceptOrganization(item) {
  decideInDialog({
    title: "Choose the organisation",
    explanation: `${subject(item)} names this registry record. Links from other words stay.`,
    fields: unitsField("Organisation", { name: "organization", single: true }),
    confirm: "Choose",
    request: (values) => forEachString(item, { action: "accept", ror_id: values.get("organization") }),
  });
}

export function placeInUnits(item, institution) {
  decideInDialog({
    title: "Place it in a unit",
    explanation: `${subject(item)} counts for these units. With none, it counts nowhere.`,
    fields: unitsField("Units", { name: "unit", chosen: item.units, institution }),
    confirm: "Place",
    request: (values) => forEachString(item, { action: "place", unit_ids: values.getAll("unit") }),
  });
}

function subject({ affiliations }) {
  return affiliations.length === 1 ? `“${affiliations[0]}”` : `Each of ${affiliations.length} strings`;
}
