/* Tables of no particular format: what is detected, merged and rejected. */

#include "support/reading.h"
#include "support/scratch.h"

static const TfReadingCase matrix[] = {
    {"sparse", "\tx\ty\tz\na\t\t\t2\nb\t\t\t\n", "matrix: a z=2; b", "", NULL},
    {"blanks-are-zero", "\tx\ty\na\t\t2.5\nb\t1\t3\n", "matrix: a y=2.5; b x=1 y=3", "read as zero",
     NULL},
    {"blanks-beside-zeros", "\tx\ty\na\t\t2.5\nb\t0\t3\n", "matrix: a x=NA y=2.5; b y=3",
     "missing value", NULL},
    {"blanks-chosen", "\tx\ty\na\t\t2.5\nb\t0\t3\n", "matrix: a y=2.5; b y=3", "",
     "'blanks': 'zero'"},
    {"repeated-rows", "gene\tx\ty\tz\na\t1\tNA\tNA\nb\t5\t5\t5\na\t0\t4\tNA\n",
     "matrix: a x=0.5 y=4 z=NA; b x=5 y=5 z=5", "averaged", NULL},
    {"repeated-columns", "gene\tx\tx\tx (2)\tx\na\t1\t2\t3\t4\n",
     "matrix: a x=1 x (2)=2 x (2) (2)=3 x (3)=4", "replicates", NULL},
    {"numbers-as-names", "ORF\t0\t10\t20\nYAL1\t1\t2\t3\nYAL2\t4\t5\t6\n",
     "matrix: YAL1 0=1 10=2 20=3; YAL2 0=4 10=5 20=6", "", NULL},
    {"numbers-as-ids", "\t8120068\t2170814\n101\t1\t0\n205\t0\t1\n",
     "matrix: 101 8120068=1; 205 2170814=1", "", NULL},
    {"no-header", "g1\t1\t2\t3\ng2\t4\t5\t0\n",
     "matrix: g1 column 2=1 column 3=2 column 4=3; g2 column 2=4 column 3=5", "no header", NULL},
    {"accented-id", "Toë\t0.5\nPkm\t1.5\n", "matrix: Toë column 2=0.5; Pkm column 2=1.5", NULL,
     NULL},
    {"no-ids", "gene\ts1\ts2\n\t0.5\t1\n\t2\t3\n", "!column that has the IDs", NULL, NULL},
    {"counts", "gene\tcontrol\ttreated\nTP53\t10\t20\nATM\t0\t7\n",
     "matrix: TP53 control=10 treated=20; ATM treated=7", "", NULL},
    {"symbols", "id\tsymbol\tbiotype\ts1\ts2\nE1\tTP53\tcoding\t1\t2\nE2\tATM\tcoding\t3\t4\n",
     "matrix: E1<TP53> s1=1 s2=2; E2<ATM> s1=3 s2=4", "biotype", NULL},
    {"left-out", "gene\tlength\ts1\nTP53\t1.5\t2\n", "matrix: TP53 s1=2", "",
     "'left-out': ['length']"},
    {"transposed", "gene\ts1\ts2\nTP53\t1.5\t2\n", "matrix: s1 TP53=1.5; s2 TP53=2", "",
     "'transposed': true"},
    {"chosen-start", "a\tb\tc\ngene\ts1\ts2\nTP53\t1.5\t2\n", "matrix: TP53 s1=1.5 s2=2", "",
     "'first-line': 2"},
    {"cut-off", "gene\ts1\ts2\nTP53\t1.5\t2\nATM\t1\t2\nMDM2\t1",
     "matrix: TP53 s1=1.5 s2=2; ATM s1=1 s2=2; MDM2 s1=1", "complete", NULL},
    {"word-among-numbers", "gene\ts1\ts2\nTP53\t1.5\t2\nATM\t1\thigh\n",
     "!line 3, column 3: “high” is not a number", NULL, NULL},
    {"word-in-first-column", "gene\ts1\ts2\nTP53\t1\t2\nATM\tlow\t3\n",
     "!line 3, column 2: “low” is not a number", NULL, NULL},
    {"extra-cell", "gene\ts1\nTP53\t1.5\nATM\t1\t2\nMDM2\t1\n", "!line 3: “2” stands in column 3",
     NULL, NULL},
    {"only-numbers", "0.5 1.5\n2.5 3.5\n", "!only numbers", NULL, NULL},
    {0},
};

static const TfReadingCase edge_list[] = {
    {"weights", "a\tx\t0.5\na\ty\t0\nb\tx\tNA\nb\ty\t2\n", "edge-list: a x=0.5; b x=NA y=2", "",
     NULL},
    {"repeats", "gene,term,score\na,x,-3\na,x,-1\na,x,NA\n", "edge-list: a x=-1", "largest", NULL},
    {"named-weight", "from,to,kind,year,weight\na,b,pp,2001,0.5\n", "edge-list: a b=0.5", "", NULL},
    {"named-ends", "interaction,target,source\npp,b,a\npd,c,a\n", "edge-list: a b=1 c=1", "", NULL},
    {"kind-between", "gene1\tinteraction\tgene2\nTP53\tbinds\tMDM2\n", "edge-list: TP53 MDM2=1", "",
     NULL},
    {"weight-first", "score,gene,term\n0.5,a,x\n2,b,x\n", "edge-list: a x=0.5; b x=2", "", NULL},
    {"unused-numbers", "source,target,kind,directed\na,b,pp,0\n", "edge-list: a b=1", "Column 4",
     NULL},
    {"ids-are-no-weights", "gene\tterm\tpmid\na\tx\t18172885\n", "edge-list: a x=1", NULL, NULL},
    {"numeric-partners", "chemical\tpmid\nC1\t18172885\nC2\t1807\n",
     "edge-list: C1 18172885=1; C2 1807=1", "", NULL},
    {"numeric-both", "1 2\n1 3\n2 3\n", "edge-list: 1 2=1 3=1; 2 3=1", "", NULL},
    {"numeric-twins", "gene1,gene2,n\n7157,4193,3\n472,7157,1\n",
     "edge-list: 7157 4193=3; 472 7157=1", "", NULL},
    {"ids-like-headings", "gene1\tterm1\ngene2\tterm2\n", "edge-list: gene1 term1=1; gene2 term2=1",
     "", NULL},
    {"symbols", "EGFR\tKRAS\nTP53\tMDM2\n", "edge-list: EGFR KRAS=1; TP53 MDM2=1", "", NULL},
    {"symbols-like-headings", "COL1A1\tID2\nTP53\tMDM2\n", "edge-list: COL1A1 ID2=1; TP53 MDM2=1",
     "", NULL},
    {"one-pair", "TP53\tMDM2\n", "edge-list: TP53 MDM2=1", "", NULL},
    {"several-in-a-cell", "gene\tterms\na\tGO:0001; GO:0002\nb\tacids, fatty\n",
     "edge-list: a GO:0001=1 GO:0002=1; b acids, fatty=1", "several IDs", NULL},
    {"threshold", "a,x,0.5\nb,y,0.9\n", "edge-list: b y=0.9", "filters", "'min-score': 0.7"},
    {"all-filtered", "a,x,0.5\nb,y,0.9\n", "!pass your filters", NULL, "'min-score': 2"},
    {"chosen-columns", "a,x,1,p\nb,y,2,q\n", "edge-list: p a=1; q b=1", "",
     "'id-column': 4, 'partner-column': 1, 'value-column': 'none', 'header': 'absent'"},
    {"chosen-layout", "g1\t5\ng2\t6\n", "edge-list: g1 5=1; g2 6=1", "", "'layout': 'edge-list'"},
    {"chosen-header", "TP53\tMDM2\nATM\tCHEK2\n", "edge-list: ATM CHEK2=1", "",
     "'header': 'present'"},
    {"bad-weight", "a\tb\tscore\nx\ty\t1\nx\tz\t2\nx\tw\tlots\n", "!line 4, column 3", NULL, NULL},
    {0},
};

static const TfReadingCase network[] = {
    {"both-directions", "a\tb\t1\nb\ta\t3\nc\tc\t2\na\tc\t-1\n",
     "edge-list: a b=3 c=-1; b a=3; c a=-1 c=2", "largest", "'network': 1"},
    {"square", "id\tb\ta\na\t1\t0\nb\t0\t1\n", "matrix: b a=1; a b=1", "", "'network': 1"},
    {"triangle", "\ta\tb\na\t1\tNA\nb\t-0.5\t1\n", "matrix: a a=1 b=-0.5; b a=-0.5 b=1", "",
     "'network': 1"},
    {"lopsided", "\ta\tb\na\t0\t0.2\nb\t0.5\t0\n", "matrix: a b=0.5; b a=0.5", "not symmetric",
     "'network': 1"},
    {"numbers", "1\t2\t5\n3\t4\t6\n", "edge-list: 1 2=5; 2 1=5; 3 4=6; 4 3=6", "", "'network': 1"},
    {"list", "a\nb\n", "!no values", NULL, "'network': 1"},
    {0},
};

static const TfReadingCase other[] = {
    {"hits.txt", "gene\nTP53\nATM\n", "id-list: TP53 hits=1; ATM hits=1", "a list of IDs", NULL},
    {"empty", "", "!empty", NULL, NULL},
    {"only-comments", "# nothing\n", "!only comments", NULL, NULL},
    {"only-header", "gene\ts1\ts2\n", "!no values", NULL, NULL},
    {"only-zeros", "gene\ts1\ts2\na\t0\t0\n", "!other than zero", NULL, NULL},
    {"web-page", "<!DOCTYPE html>\n<html>\n", "!web page", NULL, NULL},
    {"json", "{\n \"a\": 1\n}\n", "!JSON", NULL, NULL},
    {"picture", "\211PNG\r\n\032\n\001\002\003\004IHDR", "!not a text file", NULL, NULL},
    {0},
};

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  tf_test_add_readings("matrix", matrix);
  tf_test_add_readings("edge-list", edge_list);
  tf_test_add_readings("network", network);
  tf_test_add_readings("other", other);
  return g_test_run();
}
