// What text looks like in the languages whose encodings are detected.
import { charactersIn } from "./code-pages.ts";

export interface Language {
  /** Accented letters stand among plain ones, and other scripts keep to themselves. */
  script: "latin" | "alphabet" | "ideographs";
  /** Of texts, the more usual first. */
  encodings: string[];
  /** Of the names in a ZIP, where they differ. */
  dos?: string[];
  /** Its small letters outside ASCII: the frequent, the ordinary and the rare. */
  letters: string[];
}

const WESTERN = { script: "latin", encodings: ["windows-1252"], dos: ["ibm437", "ibm850"] } satisfies Part;
const CENTRAL = {
  script: "latin",
  encodings: ["windows-1250", "iso-8859-2"],
  dos: ["ibm852"],
} satisfies Part;
const BALTIC = { script: "latin", encodings: ["windows-1257"] } satisfies Part;
type Part = Omit<Language, "letters">;

/** A function, since the national standards' lists of everyday characters take a moment to unpack. */
export function languages(): Language[] {
  return [
    { ...WESTERN, letters: ["é", "èàêç", "ôîùâûëïœ"] }, // French
    { ...WESTERN, letters: ["üä", "öß", "é"] }, // German
    { ...WESTERN, letters: ["óíá", "éñú¿", "ü¡ºª"] }, // Spanish
    { ...WESTERN, letters: ["ãçáé", "íóêõú", "àâôºª"] }, // Portuguese
    { ...WESTERN, letters: ["èà", "ùòéìíóç", "ïúü"] }, // Italian and Catalan
    { ...WESTERN, letters: ["äå", "ö", "é"] }, // Swedish and Finnish
    { ...WESTERN, letters: ["åø", "æ", "é"] }, // Danish and Norwegian
    { ...WESTERN, letters: ["ëé", "ïóè", "öüçµ"] }, // Dutch
    { ...WESTERN, letters: ["ðáí", "þéóöæú", "ý"] }, // Icelandic
    { ...CENTRAL, letters: ["łęąż", "óśćń", "ź"] }, // Polish
    { ...CENTRAL, letters: ["íáěéř", "žčýšůúť", "ňóďľôä"] }, // Czech and Slovak
    { ...CENTRAL, letters: ["áé", "óöőíü", "úű"] }, // Hungarian
    { ...CENTRAL, letters: ["ă", "şţîâ"] }, // Romanian
    { ...CENTRAL, letters: ["čš", "žć", "đ"] }, // Croatian and Slovene
    { ...BALTIC, letters: ["ėšį", "ųžąūč", "ę"] }, // Lithuanian
    { ...BALTIC, letters: ["āēī", "šūņļž", "ķģč"] }, // Latvian
    { script: "latin", encodings: ["windows-1254"], dos: ["ibm857"], letters: ["ıü", "şçğöİ", "âî"] },
    {
      script: "alphabet",
      encodings: ["windows-1251", "koi8-r", "ibm866"],
      dos: ["ibm866"],
      letters: ["оеаинтсрвл", "кмдпуяыьзбгчйі", "хжшюцщэфёъїєґўјљњћђџ"],
    },
    {
      script: "alphabet",
      encodings: ["windows-1253", "iso-8859-7"],
      dos: ["ibm737"],
      letters: ["αοετινσρη", "κπμυλςίόάέγδήω", "χθύφώβξζψϊϋΐ"],
    },
    {
      script: "alphabet",
      encodings: ["windows-1255"],
      dos: ["ibm862"],
      letters: ["יוהלתמרא", "בשנםעדקחפכ", "סןגטצזךףץ"],
    },
    {
      script: "alphabet",
      encodings: ["windows-1256"],
      letters: ["اليمونرت", "بةدعسفهكقأحج", "شطصخإىضزثذغئءظؤآپچژگک"],
    },
    {
      script: "alphabet",
      encodings: ["windows-874"],
      letters: ["านรอกเง่ม้ั", "ยลวดทีิตสะปบคหแพขจใไ", "ชืุู็ำโ์ึถผซศธณษญภฟฉฐฎฏฝฮๆ๊๋ฤฑฒฆฬ"],
    },
    {
      script: "ideographs",
      encodings: ["gb18030"],
      letters: [
        "的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用行所然家种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心本前开但因只从想实日文件记新",
        charactersIn("gb18030", 0xb0a1, 0xd7f9),
        charactersIn("gb18030", 0xd8a1, 0xf7fe),
      ],
    },
    {
      script: "ideographs",
      encodings: ["big5"],
      letters: [
        "的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能而子那得於著下自之年過發後作裡用行所然家種事成方多經麼去法學如都同現當沒動面起看定天分還進好小部其些主樣理心本前開但因只從想實日文件記新",
        charactersIn("big5", 0xa440, 0xc67e, 0x40),
        charactersIn("big5", 0xc940, 0xf9d5, 0x40),
      ],
    },
    {
      script: "ideographs",
      encodings: ["shift_jis", "euc-jp"],
      dos: ["shift_jis"],
      letters: [
        `ー々${charactersIn("euc-jp", 0xa4a1, 0xa5f6)}`,
        charactersIn("euc-jp", 0xb0a1, 0xcfd3),
        charactersIn("euc-jp", 0xd0a1, 0xf4a6),
      ],
    },
    {
      script: "ideographs",
      encodings: ["euc-kr"],
      letters: [
        "이다는의에을하고가지를로한기서은사도리자어시수대나인아그정일있으스해들니적부상것제보전게요주만과라구장성소우여면용동내화문마했습세할없않모합입",
        charactersIn("euc-kr", 0xb0a1, 0xc8fe),
      ],
    },
  ];
}
