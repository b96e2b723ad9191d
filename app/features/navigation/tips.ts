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
  'folder:"My work"': "In this folder or below it; folder:/ for those in none",
  "due:today": "Has an open task due then; also due:overdue, due:week and due:2027-03-14",
  "title:word": "In the title",
  "after:2025-01-31": "Created after this day; also before: and on:",
  "is:pinned": "Also is:archived, is:trashed and is:shared",
  "has:task": "Also has:attachment",
};

export const WRITING_TIPS = {
  "**bold** *italic*": "Also ~~struck~~, ==marked== and `code`",
  "# Heading": "With more # for smaller ones",
  "- [ ] task": "A box that you can tick",
  "- [ ] task due:2027-03-14": "A task with a due day; also 📅 2027-03-14",
  "#tag #tag/child": "Tags, anywhere in the text",
  "[[Title]]": "A link to a note; also [[Title|label]], [[Title#Heading]] and [[Folder/Title]]",
  "Some text. ^id": "Names a block, for [[Title#^id]]",
  "![[Title]]": "Shows a note in place; also one of its headings or blocks",
  "![photo|200](…)": "A picture, 200 pixels wide",
  "$x^2$": "Maths in TeX; between $$ and $$ it stands on its own",
  "```js": "Highlighted code, until the next ```",
  "```mermaid": "A diagram, where scripts run",
  "<details> <kbd> <sub>": "The HTML that GitHub allows; any other stays text",
  "%% comment %%": "Seen only by those who can edit the note; also <!-- comment -->",
  "{{date}} {{time}} {{title}}":
    "Filled in when a note starts from one in the folder Templates. Today starts from Daily.",
  "aliases: [AI]": "Between two --- lines at the top: other names for links. Also tags: [trip]",
};
