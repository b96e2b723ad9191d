export const SHORTCUTS = {
  "/": "Search",
  c: "Create a note",
  e: "Edit the note that is open",
  "?": "Show the shortcuts",
  "Ctrl/⌘ K": "Go to any note, tag or command",
  "Ctrl/⌘ S": "Save, and keep writing",
  "Ctrl/⌘ Enter": "Save and close",
};

export const SEARCH_TIPS = {
  '"a phrase"': "These words together",
  "-word": "Without this; a minus works before the others too",
  "#tag": "With this tag or one of its children",
  "title:word": "In the title",
  "after:2025-01-31": "Created after this day; also before: and on:",
  "is:pinned": "Also is:archived, is:trashed and is:shared",
  "has:task": "Also has:attachment",
};

export const WRITING_TIPS = {
  "**bold** *italic*": "Also ~~struck~~, ==marked== and `code`",
  "# Heading": "With more # for smaller ones",
  "- [ ] task": "A box that you can tick",
  "#tag #tag/child": "Tags, anywhere in the text",
  "[[Title]]": "A link to a note; also [[Title|label]] and [[Title#Heading]]",
  "Some text. ^id": "Names a block, for [[Title#^id]]",
  "![[Title]]": "Shows a note in place; also one of its headings or blocks",
  "![photo|200](…)": "A picture, 200 pixels wide",
  "$x^2$": "Maths in TeX; between $$ and $$ it stands on its own",
  "```js": "Highlighted code, until the next ```",
  "```mermaid": "A diagram, where scripts run",
  "<details> <kbd> <sub>": "The HTML that GitHub allows; any other stays text",
  "%% comment %%": "Seen only in the editor, and never shared; also <!-- comment -->",
  "aliases: [AI]": "Between two --- lines at the top: other names for links. Also tags: [trip]",
};
