// Corrections to a string, where no candidate is right: its organisations, or its units.

import { decideInDialog } from "./decide.js";
import { unitsField } from "./fields.js";

export function chooseOrganizations({ affiliation, candidates }) {
  const chosen = candidates.filter(({ linked }) => linked);
  decideInDialog({
    title: "Choose its organisations",
    explanation: `“${affiliation}” names these registry records and no other. There may be none.`,
    fields: unitsField("Organisations", { name: "organization", chosen }),
    confirm: "Choose",
    request: (values) => ({
      action: "choose",
      affiliation,
      ror_ids: values.getAll("organization"),
    }),
  });
}

export function placeInUnits({ affiliation, units }, institution) {
  decideInDialog({
    title: "Place it in a unit",
    explanation: `“${affiliation}” counts for these units. With none, it counts nowhere.`,
    fields: unitsField("Units", { name: "unit", chosen: units, institution }),
    confirm: "Place",
    request: (values) => ({ action: "place", affiliation, unit_ids: values.getAll("unit") }),
  });
}
