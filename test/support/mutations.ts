import fc from "fast-check";

const PIECES = [
  ..."\"'{}[]<>,;:#%*\\ \t\n\r-.=~&0",
  "->",
  "--",
  "..",
  "\r\n",
  "😀",
  "\ud83d",
  "\u00a0",
  "\0",
  "-1",
  "1e999",
  "99999999999",
  "NaN",
  "__proto__",
  "constructor",
  "null",
  " path ",
  " tree ",
  " node ",
  " without ",
  " using ",
  " in ",
  " route ",
  " keep ",
  " to ",
  " via ",
  " or ",
  " avoid ",
  " class ",
  " limit ",
  " no-transit ",
  " trip ",
  " times ",
  " fit ",
];

/** An arbitrary of these texts after a few slips: pieces put in, parts cut, copied or moved, or the end lost. */
export function damaged(texts) {
  const slip = fc.tuple(fc.nat(4), fc.nat(1e6), fc.nat(1e6), fc.nat(12), fc.constantFrom(...PIECES));
  const seed = Array.isArray(texts) ? fc.constantFrom(...texts) : texts;
  return fc.tuple(seed, fc.array(fc.noBias(slip), { minLength: 1, maxLength: 4 })).map(([original, slips]) =>
    slips.reduce((text, [kind, here, there, length, piece]) => {
      const at = here % (text.length + 1);
      const from = there % (text.length + 1);
      const head = text.slice(0, at);
      const tail = text.slice(at);
      return [
        head + piece + tail,
        head + piece + tail.slice(1),
        head + tail.slice(length),
        head + text.slice(from, from + 3 * length) + tail,
        length ? head + tail.slice(1) : head,
      ][kind];
    }, original),
  );
}

export const EVERY_STATEMENT = `# A comment
minimize total
WEIGHTS  0.5 .. 90.
margin .5
only lower
method auto
limit 2 Links
node a at 1 -2 label "A 😀"
node z label x no-transit
a--b 2 fixed # why
b -> "c d" 4 in 1. ..9 cost 2 as x
b -> "c d" 5e0 in ..9 as y class k
a -> "c d" in 50 %..130% class k

path p : a -> b -> "c d" using x without y , node z, a -- "c d"
tree t: to "c d" {
      # inside
  a -> b -> "c d"
 }
route r:a to "c d" via node b or a->b,x or z avoid y , z without a--"c d"
ROUTE * to* avoid a -- b
keep * to b without z
`;

export const EVERY_TRIP = `fit  trust .5 BY class
weights 50%..
node z no-transit
a--b 2 fixed class k # why
b -> "c d" 4 as x
b -> "c d" 5 in ..9 as times class j
a -> "c d" 3
a -> z
trip a -> b -> "c d"
trip t: a -> b -> "c d" using times times 12 # seen
 TRIP "u v" : b--a->z times 2
trip b -> a -> "c d" times 3
`;
