/* One matrix and one list of pairs, as people and their programs save them. */

#include "support/reading.h"
#include "support/scratch.h"

#define CLEAN "matrix: TP53 s1=1.5 s2=2000; MDM2 s1=-2.25 s2=NA"
#define PAIRS "edge-list: TP53 GO:1=1 GO:2=1; MDM2 GO:1=1"

static const TfReadingCase matrices[] = {
    {"tabs", "gene\ts1\ts2\nTP53\t1.5\t2000\nMDM2\t-2.25\tNA\n", CLEAN, "", NULL},
    {"commas", "gene,s1,s2\nTP53,1.5,2000\nMDM2,-2.25,NaN", CLEAN, "", NULL},
    {"bars", "gene|s1|s2\nTP53|1.5|2000\nMDM2|-2.25|null\n", CLEAN, "", NULL},
    {"aligned", "gene   s1    s2\nTP53   1.5   2e3\nMDM2  -2.25  n/a\n", CLEAN, "", NULL},
    {"byte-order-mark", "\ufeff\"gene\",s1,s2\nTP53,1.5,2000\nMDM2,-2.25,#N/A\n", CLEAN, "", NULL},
    {"windows-line-ends", "gene,s1,s2\r\nTP53,1.5,2000\r\nMDM2,-2.25,NA\r\n", CLEAN, "", NULL},
    {"mac-line-ends", "gene,s1,s2\rTP53,1.5,2000\rMDM2,-2.25,NA\r", CLEAN, "", NULL},
    {"mixed-line-ends", "gene,s1,s2\r\r\nTP53,1.5,2000\nMDM2,-2.25,NA\r", CLEAN, "", NULL},
    {"decimal-commas", "gene;s1;s2\nTP53;1,5;2000\nMDM2;-2,25;NA\n", CLEAN, "", NULL},
    {"decimal-commas-tabs", "gene\ts1\ts2\nTP53\t1,5\t2000\nMDM2\t-2,25\tNA\n", CLEAN, "", NULL},
    {"decimal-commas-spaces", "gene s1 s2\nTP53 1,5 2000\nMDM2 -2,25 NA\n", CLEAN, "", NULL},
    {"thousands-points", "gene;s1;s2\nTP53;1,5;2.000\nMDM2;-2,25;NA\n", CLEAN, NULL, NULL},
    {"thousands-commas", "gene,s1,s2\nTP53,1.5,\"2,000\"\nMDM2,-2.25,NA\n", CLEAN, NULL, NULL},
    {"thousands-spaces", "gene;s1;s2\nTP53;1,5;2\u00a0000\nMDM2;−2,25;NA\n", CLEAN, NULL, NULL},
    {"quoted", "\"gene\",\"s1\",\"s2\"\n\"TP53\",\"1.5\",\"2000\"\n\"MDM2\",\"-2.25\",\"NA\"\n",
     CLEAN, "", NULL},
    {"padded", "gene , s1 , s2 \n TP53\u00a0, 1.5 , \"2000\" \nMDM2, -2.25, NA\n", CLEAN, "", NULL},
    {"title", "Expression in two samples\n\ngene,s1,s2\nTP53,1.5,2000\nMDM2,-2.25,NA\n", CLEAN,
     "line 3", NULL},
    {"title-from-excel", "Table S1,,\n,,\ngene,s1,s2\nTP53,1.5,2000\nMDM2,-2.25,NA\n,,\n", CLEAN,
     "line 3", NULL},
    {"export-details", "Exported,today\nBy,the core\n\ngene,s1,s2\nTP53,1.5,2000\nMDM2,-2.25,NA\n",
     CLEAN, "line 4", NULL},
    {"comments", "# made by hand, twice\ngene\ts1\ts2\nTP53\t1.5\t2000\n# odd\nMDM2\t-2.25\tNA\n",
     CLEAN, "", NULL},
    {"commented-header", "#gene\ts1\ts2\nTP53\t1.5\t2000\nMDM2\t-2.25\tNA\n", CLEAN, "", NULL},
    {"blank-rows", "\ngene\ts1\ts2\n\nTP53\t1.5\t2000\n  \n\t\t\nMDM2\t-2.25\tNA\n\n", CLEAN, "",
     NULL},
    {"trailing-separators", "gene,s1,s2,\nTP53,1.5,2000,\nMDM2,-2.25,NA,\n", CLEAN, "", NULL},
    {"trailing-below-header", "gene,s1,s2\nTP53,1.5,2000,\nMDM2,-2.25,NA,\n", CLEAN, "", NULL},
    {"margin", ",gene,s1,s2\n,TP53,1.5,2000\n,MDM2,-2.25,NA\n", CLEAN, "", NULL},
    {"declared-separator", "sep=;\ngene;s1;s2\nTP53;1.5;2000\nMDM2;-2.25;NA\n", CLEAN, "", NULL},
    {"code-fence", "```csv\ngene,s1,s2\nTP53,1.5,2000\nMDM2,-2.25,NA\n```\n", CLEAN, "", NULL},
    {"r-table", "\"s1\" \"s2\"\n\"TP53\" 1.5 2000\n\"MDM2\" -2.25 NA\n", CLEAN, "", NULL},
    {"r-csv", "\"\",\"s1\",\"s2\"\n\"TP53\",1.5,2000\n\"MDM2\",-2.25,NA\n", CLEAN, "", NULL},
    {"pandas-index", ",gene,s1,s2\n0,TP53,1.5,2000\n1,MDM2,-2.25,NA\n", CLEAN, "", NULL},
    {"ids-last", "s1,s2,gene\n1.5,2000,TP53\n-2.25,NA,MDM2\n", CLEAN, "", NULL},
    {"totals", "gene,s1,s2\nTP53,1.5,2000\nMDM2,-2.25,NA\nTotal,-0.75,2000\n", CLEAN, "sums up",
     NULL},
    {"joined", "gene,s1,s2\nTP53,1.5,2000\ngene,s1,s2\nMDM2,-2.25,NA\n", CLEAN, "", NULL},
    {"kept-as-text", "gene,s1,s2\n\"=\"\"TP53\"\"\",1.5,2000\nMDM2,-2.25,NA\n", CLEAN, "", NULL},
    {"infinite", "gene,s1,s2\nTP53,1.5,2000\nMDM2,-2.25,-Inf\n", CLEAN, "infinity", NULL},
    {"line-break-in-cell", "gene,\"s\n1\",s2\nTP53,1,x\nMDM2,3,4\nATM,3,4\n", "!line 3, column 3",
     NULL, NULL},
    {0},
};

static const TfReadingCase pairs[] = {
    {"header", "gene\tterm\nTP53\tGO:1\nTP53\tGO:2\nMDM2\tGO:1\n", PAIRS, "", NULL},
    {"no-header", "TP53\tGO:1\nTP53\tGO:2\nMDM2\tGO:1\n", PAIRS, "", NULL},
    {"unknown-header", "Gen;Begriff\nTP53;GO:1\nTP53;GO:2\nMDM2;GO:1\n", PAIRS, "", NULL},
    {"spaces", "TP53 GO:1\nTP53 GO:2\nMDM2 GO:1\n", PAIRS, "", NULL},
    {"title", "My annotations\ngene,term\nTP53,GO:1\nTP53,GO:2\nMDM2,GO:1\n", PAIRS, "line 2",
     NULL},
    {"export-details",
     "Exported,today\nBy,the core\n\ngene,term\nTP53,GO:1\nTP53,GO:2\nMDM2,GO:1\n", PAIRS, "line 4",
     NULL},
    {"commented-header", "# gene\tterm\nTP53\tGO:1\nTP53\tGO:2\nMDM2\tGO:1\n", PAIRS, "", NULL},
    {"r-table",
     "\"gene\" \"term\"\n"
     "\"1\" \"TP53\" \"GO:1\"\n"
     "\"2\" \"TP53\" \"GO:2\"\n"
     "\"5\" \"MDM2\" \"GO:1\"\n",
     PAIRS, "", NULL},
    {"r-csv",
     "\"\",\"gene\",\"term\"\n"
     "\"1\",\"TP53\",\"GO:1\"\n"
     "\"2\",\"TP53\",\"GO:2\"\n"
     "\"3\",\"MDM2\",\"GO:1\"\n",
     PAIRS, "", NULL},
    {"without-partner", "gene,term\nTP53,GO:1\nATM,\nTP53,GO:2\nMDM2,GO:1\n", PAIRS, "line 3",
     NULL},
    {0},
};

static const TfReadingCase text[] = {
    {"windows-1252", "gene,term\nTP53,caf\351 \200\n", "edge-list: TP53 café €=1", "Windows-1252",
     NULL},
    {"windows-1251", "gene,term\nTP53,\343\345\355\n", "edge-list: TP53 ген=1", "",
     "'encoding': 'windows-1251'"},
    {"unknown-encoding", "a,b\n", "!not known", NULL, "'encoding': 'klingon'"},
    {"wrong-encoding", "gene,term\nTP53,\377\n", "!not valid UTF-8", NULL, "'encoding': 'UTF-8'"},
    {"decomposed", "gene,term\nTP53,cafe\u0301\nMDM2,café\n", "edge-list: TP53 café=1; MDM2 café=1",
     "", NULL},
    {"quotes", "gene,term\nTP53,\"a, \"\"b\"\"\"\nMDM2,5\" end\n",
     "edge-list: TP53 a, \"b\"=1; MDM2 5\" end=1", "", NULL},
    {"stray-quote", "gene\tterm\nTP53\t\"open\nMDM2\tGO:1\n",
     "edge-list: TP53 \"open=1; MDM2 GO:1=1", "", NULL},
    {"ids-stay-text", "id\ts1\n007\t0.5\n7\t1.5\n1e5\t2\n1.10\t3\n1.1\t4\nnan\t5\n",
     "matrix: 007 s1=0.5; 7 s1=1.5; 1e5 s1=2; 1.10 s1=3; 1.1 s1=4; nan s1=5", "", NULL},
    {"dates", "gene\ts1\nTP53\t0.5\n1-Mar\t1.5\nSep-07\t2\n",
     "matrix: TP53 s1=0.5; 1-Mar s1=1.5; Sep-07 s1=2", "(1-Mar, Sep-07)", NULL},
    {"day-numbers", "gene\ts1\nTP53\t0.5\n39326\t1.5\nATM\t2\n",
     "matrix: TP53 s1=0.5; 39326 s1=1.5; ATM s1=2", "(39326)", NULL},
    {"dates-on-purpose", "gene\t2020-01-01\t2020-01-02\t2020-01-03\nTP53\t0.5\t0\t0\n",
     "matrix: TP53 2020-01-01=0.5", "", NULL},
    {0},
};

static const TfReadingCase decimal_marks[] = {
    {"doubtful", "gene\ts1\nTP53\t1,234\nMDM2\t5\n", "!“1,234” (line 2)", NULL, NULL},
    {"doubtful-chosen", "gene\ts1\nTP53\t1,234\nMDM2\t5\n", "matrix: TP53 s1=1234; MDM2 s1=5", "",
     "'decimal': 'point'"},
    {"doubtful-semicolons", "gene;s1\nTP53;1,234\nMDM2;5\n", "matrix: TP53 s1=1.234; MDM2 s1=5",
     "decimal fraction", NULL},
    {"settled-later", "gene\ts1\nTP53\t1,234\nMDM2\t0.5\n", "matrix: TP53 s1=1234; MDM2 s1=0.5", "",
     NULL},
    {"settled-later-comma", "gene\ts1\nTP53\t1.234\nMDM2\t0,5\n",
     "matrix: TP53 s1=1234; MDM2 s1=0.5", "1.234", NULL},
    {"mixed", "gene\ts1\nTP53\t1.5\nMDM2\t0,5\n",
     "!line 3, column 2: “0,5” does not have the decimal mark", NULL, NULL},
    {"words", "gene\ts1\ts2\nTP53\tTRUE\t50%\nMDM2\tFALSE\t.5\n",
     "matrix: TP53 s1=1 s2=0.5; MDM2 s2=0.5", "", NULL},
    {0},
};

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  tf_test_add_readings("matrices", matrices);
  tf_test_add_readings("pairs", pairs);
  tf_test_add_readings("text", text);
  tf_test_add_readings("decimal-marks", decimal_marks);
  return g_test_run();
}
