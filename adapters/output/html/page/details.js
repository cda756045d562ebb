// What the panels say of a surface or a warning. Strings only ever become text nodes.

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** "OuterFloorSurface" becomes "Outer floor". */
const spoken = (type) =>
  type.replace(/Surface$/, "").replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

const nameOf = (source) => source?.name || source?.ifcClass || source?.ifcGlobalId;

function swatch(material) {
  const node = element("span", { className: "swatch" });
  node.style.background = `#${new THREE.Color(material.colour).getHexString()}`;
  return node;
}

/** A heading and the rows, [name, value, unit], that have a value. */
function table(title, rows) {
  const cells = rows
    .filter(([, value]) => value)
    .map(([name, value, unit]) => element("tr", {},
      element("th", {}, name), element("td", {}, unit ? `${value} ${unit}` : value)));
  return cells.length > 0 ? [element("h2", {}, title), element("table", {}, ...cells)] : [];
}

const referenceRows = (source) => [
  ["Class", source?.ifcClass], ["Name", source?.name], ["GlobalId", source?.ifcGlobalId],
];

function sourceTables(title, source) {
  if (!source) return [];
  const sets = source.sets.flatMap(([name, rows]) => table(name, rows));
  return [...table(title, referenceRows(source)), ...sets];
}

const warningText = ({ outcome, message }) =>
  element("p", { className: `warning ${outcome}` }, `${outcome}: ${message}`);

/** Metres from a surface to the air before it, and through the thickest wall to that behind it. */
const BEFORE = 0.3;
const BEHIND = 0.7;

/** What to type if the air at a clicked surface was misjudged. */
function overrulingRows({ patch: { part }, point, towardsEye }, toLocal) {
  if (part.layer === "rooms" && part.source?.ifcClass) {
    return [["The room is outdoors", `--outdoors '${part.source.ifcGlobalId}'`]];
  }
  if (part.layer !== "shell") return [];
  const at = (metres) => {
    const { x, y, z } = point.clone().addScaledVector(towardsEye, metres);
    const axis = (i) => toLocal[i] + x * toLocal[3 + i] + y * toLocal[6 + i] + z * toLocal[9 + i];
    return [0, 1, 2].map((i) => axis(i).toFixed(2));
  };
  return [
    ["The air before it is indoors", `--indoors ${at(BEFORE)}`],
    ["The air behind it is outdoors", `--outdoors ${at(-BEHIND)}`],
    ["The ground is here", `--ground ${at(0)[2]}`],
  ];
}

function describePatch(hit, { warnings, toLocal }) {
  const { patch } = hit;
  const { part, source, material } = patch;
  const owner = element("details", {},
    element("summary", {}, `${spoken(part.type)}: ${nameOf(part.source)}`),
    ...sourceTables("IFC object", part.source));
  return [
    element("h1", {}, nameOf(source) ?? spoken(material.name)),
    element("p", { className: "faint" }, swatch(material),
      `${spoken(material.name)} · ${areaOf(patch).toFixed(2)} m²`),
    ...warnings.filter((warning) => warning.patches.includes(patch)).map(warningText),
    ...table("To overrule", overrulingRows(hit, toLocal)),
    ...sourceTables("IFC element", source),
    ...table("City model", [
      ["Id", patch.id], ["Feature", part.type], ["Feature id", part.id],
      ["Storey", nameOf(part.storey)],
    ]),
    ...(part.source && part.source !== source ? [owner] : []),
  ];
}

function describeWarning(warning) {
  return [
    element("h1", {}, nameOf(warning) || "The whole model"),
    element("p", { className: "faint" }, warning.code),
    warningText(warning),
    ...table("IFC element", [...referenceRows(warning), ["Place", warning.unplaced]]),
  ];
}
