// Networks in other shapes than a list of links: what it is, its text, and the .ispp that it must become ("; " parts the lines).

const AB = "a -> b 2.5; b -> c 4";
const BOTH = "a -- b 2.5; b -- c 4";
const line = (properties, ...coordinates) => ({
  type: "Feature",
  properties,
  geometry: { type: "LineString", coordinates },
});
const point = (properties, coordinates) => ({
  type: "Feature",
  properties,
  geometry: { type: "Point", coordinates },
});
const collection = (...features) => JSON.stringify({ type: "FeatureCollection", features });

export const SHAPES = [
  ["matrix: symmetric, with inf", ",a,b,c\na,0,2.5,inf\nb,2.5,0,4\nc,inf,4,0", BOTH],
  ["matrix: a title, a corner, gaps, decimal commas", "Costs\nfrom/to;a;b;c\na;;2,5;\nb;-;;4\nc;;;", AB],
  ["matrix: rows in another order, no corner", "a b c\nb 0 0 4\na 0 2.5 0\nc 0 0 0", "b -> c 4; a -> b 2.5"],
  ["matrix: names across only", "p,q,r\n0,1,0\n2,0,0\n0,3,0", "p -> q 1; q -> p 2; r -> q 3"],
  ["matrix: a header in capitals", ",A,B\na,0,1\nb,2,0", "a -> b 1; b -> a 2"],
  ["matrix: bare", "0 5 0 0\n6 0 0 0\n0 0 0 0\n0 7 0 0", "node 3; 1 -> 2 5; 2 -> 1 6; 4 -> 2 7"],
  ["no matrix: three links", "1 2 3\n2 3 5\n3 1 4", "1 -> 2 3; 2 -> 3 5; 3 -> 1 4"],
  [
    "Markdown: prose and emphasis",
    "# Net\n\nOur links, by cost.\n\n| From | To | Cost |\n|:--|---|--:|\n| **a** | `b` | 2.5 |\n| b | c | 4 |\n\nThe end.",
    AB,
  ],
  [
    "Markdown: nodes first, a bar in a name",
    "id | site\n--|--\na | x\n\nfrom | to\n--|--\na\\|1 | b",
    '"a|1" -> b',
  ],
  ["Markdown: a matrix", "| | a | b |\n|-|-|-|\n| a | 0 | 2 |\n| b | 3 | 0 |", "a -> b 2; b -> a 3"],
  [
    "JSON Lines",
    '{"src":"a","dst":"b","igp":{"metric":2.5}}\n\n{"igp":{"metric":4},"dst":"c","src":"b"}\n',
    AB,
  ],
  ["JSON Lines: lists", '["a","b",2.5]\n["b","c",4]', AB],
  [
    "JSON: not lines",
    '{"links":[{"source":"a","target":"b","weight":2.5},\n{"source":"b","target":"c","weight":4}]}',
    AB,
  ],
  [
    "JSON: deep, beside an API's links",
    '{"links":{"self":"/x"},"result":{"topology":{"edges":[["a","b",2.5],["b","c",0,{"weight":4}]]}}}',
    AB,
  ],
  [
    "JSON: ends that are objects",
    '[{"node1":{"hostname":"a","cost":9},"node2":{"hostname":"b"},"ospf":{"cost":2}}]',
    "a -> b 2",
  ],
  [
    "JSON: a source in the metadata",
    '{"edges":[{"source":"a","target":"b","metadata":{"source":"lldp","weight":2}}]}',
    "a -> b 2",
  ],
  ["JSON: ends as a pair", '{"links":[{"endpoints":["a","b"],"cost":2}]}', "a -> b 2"],
  ["JSON: links by id", '{"edges":{"e1":{"from":"a","to":"b"},"e2":["b","c"]}}', "a -> b; b -> c"],
  ["JSON: neighbours with weights", '{"a":{"b":2.5},"b":{"c":4},"c":{}}', AB],
  ["JSON: mirrored neighbours", '{"a":[["b",2.5]],"b":[["a",2.5],["c",4]],"c":[["b",4]]}', BOTH],
  [
    "JSON: a multigraph's neighbours",
    '{"a":{"b":{"0":{"weight":1},"1":{"weight":2}}},"b":{}}',
    "a -> b 1; a -> b 2",
  ],
  [
    "JSON: NetworkX's adjacency",
    '{"directed":true,"graph":[],"nodes":[{"id":"a"},{"id":"b"}],"adjacency":[[{"id":"b","weight":2}],[{"id":"a","weight":2}]]}',
    "a -> b 2; b -> a 2",
  ],
  [
    "JSON: neighbours in the nodes",
    '{"nodes":[{"id":"a","neighbors":[{"id":"b","cost":2}]},{"id":"b"}]}',
    "a -> b 2",
  ],
  ["JSON: a named matrix", '{"nodes":["a","b","c"],"matrix":[[0,2.5,null],[0,0,4],[0,0,0]]}', AB],
  [
    "GeoJSON: named ends",
    collection(line({ u: "a", v: "b", length: 7 }, [1, 2], [5, 5], [3, 4])),
    "node a at 1 2; node b at 3 4; a -> b 7",
  ],
  [
    "GeoJSON: a degree along the equator",
    collection(point({ name: "a" }, [0, 0]), line(null, [0, 0], [1, 0])),
    'node a at 0 0; node "1,0" at 1 0; a -> "1,0" 111195.1',
  ],
  [
    "SNDlib",
    "?SNDlib native format; type: network\nNODES (\n a ( 1 2 )\n b\n)\nLINKS (\n L (a b) 0 0 3.00 9 ( 40 1 )\n)\nDEMANDS (\n D ( b a ) 1 2 UNLIMITED\n)",
    "node a at 1 2; a -- b 3",
  ],
  [
    "SNDlib: XML",
    '<network><networkStructure><nodes><node id="a"><coordinates><x>1</x><y>2</y></coordinates></node><node id="b"/></nodes><links><link><source>a</source><target>b</target><routingCost>3</routingCost></link></links></networkStructure><demands><demand><source>b</source><target>a</target></demand></demands></network>',
    "node a at 1 2; a -- b 3",
  ],
  ["DOT: comments in the head", "digraph /* x */ G // y\n{ a -> b }", "a -> b"],
  ["DOT: dir", "digraph { a -> b [dir=none]; b -> c [dir=back]; c -> d }", "a -- b; c -> b; c -> d"],
  ["DOT: an arrow in a graph", "graph { a -- b [dir=forward]; b -- c }", "a -> b; b -- c"],
  [
    "DOT: own numbers beat a default",
    "graph { edge [weight=9]; a -- b [xlabel=2.5]; b -- c [xlabel=4] }",
    BOTH,
  ],
  [
    "DOT: backslashes",
    String.raw`digraph { a [label="C:\\new\nrow"]; "x\y" -> "x\\y" }`,
    String.raw`node a label "C:\\new row"; "x\\y" -> "x\\\\y"`,
  ],
  [
    "Pajek: a partition first",
    "*Partition p\n*Vertices 2\n1\n2\n*Network n\n*Vertices 2\n*Arcs\n1 2 5",
    "1 -> 2 5",
  ],
  ["TNTP: an empty cell", "<NUMBER OF NODES> 2\n\t1\t2\t\t7\t3\t0.15\t;", "1 -> 2 3"],
];
