import type { ReactNode } from "react";

const PATHS = {
  archive: "M3 5h18v4H3zM5 9v10h14V9M10 13h4",
  bold: "M7 5h6a3.5 3.5 0 0 1 0 7H7zM7 12h7a3.5 3.5 0 0 1 0 7H7z",
  bullets: "M9 6h11M9 12h11M9 18h11M4 6h.5M4 12h.5M4 18h.5",
  calendar: "M4 6h16v14H4zM4 10h16M8 3v4M16 3v4",
  camera: "M3 8h4l2-3h6l2 3h4v11H3zM12 10a3 3 0 1 0 0 6 3 3 0 0 0 0-6z",
  chart: "M5 20v-8M12 20V4M19 20v-12",
  check: "M4 4h16v16H4zM8 12l3 3 5-6",
  clip: "M16 7v9a4 4 0 0 1-8 0V6a2.5 2.5 0 0 1 5 0v10",
  clock: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7v5l3 2",
  code: "M8 7l-5 5 5 5M16 7l5 5-5 5",
  download: "M12 4v11M7 11l5 5 5-5M5 20h14",
  edit: "M4 20l1-5L16 4l4 4L9 19zM14 6l4 4",
  folder: "M3 5h6l2 3h10v11H3z",
  heading: "M6 5v14M18 5v14M6 12h12",
  help: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM9.5 9.5a2.5 2.5 0 1 1 3.5 2.3q-1 .5-1 1.7M12 17v.01",
  home: "M4 11l8-7 8 7v9h-5v-6H9v6H4z",
  indent: "M4 5h16M12 12h8M4 19h16M4 9l4 3-4 3",
  italic: "M10 5h8M6 19h8M14 5l-4 14",
  leave: "M10 4H5v16h5M10 12h10M16 8l4 4-4 4",
  link: "M10 14a4 4 0 0 0 6 0l3-3a4 4 0 0 0-6-6l-1 1M14 10a4 4 0 0 0-6 0l-3 3a4 4 0 0 0 6 6l1-1",
  menu: "M4 7h16M4 12h16M4 17h16",
  more: "M5 12h.5M12 12h.5M19 12h.5",
  notes: "M6 3h8l5 5v13H6zM9 12h7M9 16h5",
  numbers: "M11 6h9M11 12h9M11 18h9M4 5l2-1v6M4 15a1.5 1.5 0 1 1 2.6 1L4 19.5h3.5",
  outdent: "M4 5h16M12 12h8M4 19h16M8 9l-4 3 4 3",
  people:
    "M9 5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7zM2 20a7 5.5 0 0 1 14 0M16 5.5a3.3 3.3 0 0 1 0 6M19 15.5q3 1.5 3 4.5",
  person: "M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM4 21a8 6 0 0 1 16 0",
  pin: "M8 3h8M10 3v6l-4 5h12l-4-5V3M12 14v7",
  plus: "M12 5v14M5 12h14",
  quote: "M5 5v14M10 7h10M10 12h10M10 17h6",
  restore: "M9 5L4 10l5 5M4 10h11a5 5 0 0 1 0 10h-3",
  search: "M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14zM16 16l5 5",
  select: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM8 12l3 3 5-6",
  settings: "M4 7h16M4 17h16M9 4v6M15 14v6",
  share: "M12 15V4M8 8l4-4 4 4M5 13v7h14v-7",
  table: "M4 5h16v14H4zM4 10h16M12 5v14",
  tag: "M10 4L8 20M16 4l-2 16M5 9h15M4 15h15",
  trash: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
