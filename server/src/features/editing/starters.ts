/** Whole files to begin from, offered by New Instance and by completion in an empty file. */
export const STARTERS = [
  {
    label: "Set cover",
    detail: "Choose the cheapest shapes that cover every point",
    text: `# Which masts should we build so that every farm has a signal?
solve set-cover

point Alder (1, 1)
point Birch (2, 4)
point Cedar (4, 2)
point Dale (7, 4)
point Elm (8, 1)

disk west (2, 2) radius 2.5
disk middle (4.5, 3) radius 3
disk east (7.5, 2.5) radius 2
disk ridge (4.5, 2) radius 4.5 cost 3
`,
  },
  {
    label: "Hitting set",
    detail: "Choose the fewest points so that every shape holds one",
    text: `# Where should sensors go so that every zone has one?
solve hitting-set

points spots grid 1 in (0, 0) (10, 6)

disk pond (2, 2) radius 1.5
rect barn (2.5, 1.5) (6, 3.5)
triangle orchard (5, 3) (9, 3) (7, 6)
polygon meadow (6, 0) (10, 0) (10, 4) (8, 4) (8, 1.5)
`,
  },
  {
    label: "Independent set",
    detail: "Choose the most shapes so that no point lies in two",
    text: `# How many transmitters can be on at once with no receiver hearing two?
solve independent-set

points receivers random 400 in (0, 0) (100, 60) seed 1
disks transmitters random 120 in (0, 0) (100, 60) seed 2 radius 5..9
`,
  },
  {
    label: "On the earth",
    detail: "Latitudes, longitudes and real distances, with a budget",
    text: `# Which depots put every city within 250 km? And how far do two go?
space earth
solve set-cover
solve set-cover budget 2

point Amsterdam (52.37N, 4.90E)
point Brussels (50.85N, 4.35E)
point Cologne (50.94N, 6.96E)
point Frankfurt (50.11N, 8.68E)
point London (51.51N, 0.13W)
point Paris (48.86N, 2.35E)
point Strasbourg (48.58N, 7.75E)

disks depots around points radius 250km
`,
  },
  {
    label: "Random instance",
    detail: "Ten thousand points and disks, to compare algorithms on",
    text: `# Run "Geoset: Compare Algorithms" to see how each one does.
solve hitting-set

points random 10000 in (0, 0) (1000, 1000) seed 1
disks random 10000 in (0, 0) (1000, 1000) seed 2 radius 25..35
`,
  },
] as const;
