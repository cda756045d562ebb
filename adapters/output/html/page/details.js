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

function describePatch(patch, warnings) {
  const { part, source, material } = patch;
  const owner = element("details", {},
    element("summary", {}, `${spoken(part.type)}: ${nameOf(part.source)}`),
    ...sourceTables("IFC object", part.source));
  return [
    element("h1", {}, nameOf(source) ?? spoken(material.name)),
    element("p", { className: "faint" }, swatch(material),
      `${spoken(material.name)} · ${areaOf(patch).toFixed(2)} m²`),
    ...warnings.filter((warning) => warning.patches.includes(patch)).map(warningText),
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
