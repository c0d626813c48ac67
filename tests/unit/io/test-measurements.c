/* The formats of expression data and of bare matrices. */

#include "support/reading.h"
#include "support/scratch.h"

static const TfReadingCase gct[] = {
    {"version-12", "#1.2\t\t\n2\t2\t\nName\tDescription\ts1\ts2\np1\tTP53\t1\t\np2\tna\t0\t2.5\n",
     "gct: p1<TP53> s1=1 s2=NA; p2 s2=2.5", NULL, NULL},
    {"version-13",
     "#1.3\n"
     "1\t2\t2\t1\n"
     "id\tchr\tpr_gene_symbol\ts1\ts2\n"
     "dose\tna\tna\t10\t20\n"
     "p1\t17\tTP53\t1\t2\n",
     "gct: p1<TP53> s1=1 s2=2", "", NULL},
    {"cut-off", "#1.2\n5 1\nName\tDescription\ts1\np1\t7157\t1\n", "gct: p1<7157> s1=1",
     "announces 5", NULL},
    {"condition", "#1.2\n3 1\nName\tDescription\ts1\np1\tna\t1\np2\tna\t2\np3\tna\t3\n",
     "gct: p2 s1=2; p3 s1=3", "left out 1 line", "'where': ['s1>1']"},
    {"lost-column", "#1.2\n1 3\nName\tDescription\ts1\np1\tna\t1\n", "gct: p1 s1=1",
     "announces 3 samples", NULL},
    {0},
};

static const TfReadingCase geo[] = {
    {"series",
     "!Series_title\t\"A, b\"\n"
     "\n"
     "!Sample_title\t\"cold\"\t\"warm\"\n"
     "!series_matrix_table_begin\n"
     "\"ID_REF\"\t\"GSM1\"\t\"GSM2\"\n"
     "\"p1\"\t1.5\tnull\n"
     "20\t\t2\n"
     "!series_matrix_table_end\n",
     "geo: p1 GSM1<cold>=1.5 GSM2<warm>=NA; 20 GSM1<cold>=NA GSM2<warm>=2", NULL, NULL},
    {"cut-off", "!Series_title\t\"A\"\n!series_matrix_table_begin\nID_REF\tGSM1\np1\t1\n",
     "geo: p1 GSM1=1", "end marker", NULL},
    {"sequencing",
     "!Series_title\t\"A\"\n"
     "!series_matrix_table_begin\n"
     "\"ID_REF\"\t\"GSM1\"\n"
     "!series_matrix_table_end\n",
     "!supplementary files", NULL, NULL},
    {0},
};

static const TfReadingCase feature_counts[] = {
    {"plain",
     "# Program:featureCounts\n"
     "Geneid\tChr\tStart\tEnd\tStrand\tLength\tgene_name\tx/a.bam\n"
     "E1\t1;1\t5;9\t7;12\t+;+\t7\tABC\t3\n"
     "E2\t2\t5\t7\t-\t3\tDEF\t0\n",
     "feature-counts: E1<ABC> x/a.bam<a>=3; E2<DEF>", "", NULL},
    {"trimmed", "Geneid,Length,a\nE1,700,3\n", "feature-counts: E1 a=3", "", NULL},
    {0},
};

static const TfReadingCase orange[] = {
    {"three-lines",
     "x\tkind\tw\tgene\n"
     "c\ta b\tc\tstring\n"
     "\tclass\tignore\tmeta\n"
     "1.5\ta\t9\tg1\n"
     "?\tb\t9\tg2\n",
     "orange: g1 x=1.5; g2 x=NA", "", NULL},
    {"no-roles", "gene\tx\ty\nstring\tcontinuous\t0 1\n\t\t\ng1\t2\t1\n", "orange: g1 x=2 y=1", "",
     NULL},
    {"title-and-gap", "My data\n\nx\ty\tgene\nc\tc\tstring\n\n\t\tmeta\n1\t2\tg1\n",
     "orange: g1 x=1 y=2", "", NULL},
    {"one-line", "C#x,i#w,y,mS#gene\n1.5,9,2,g1\n", "orange: g1 x=1.5 y=2", "", NULL},
    {"wrong-type", "gene\tx\ty\nstring\tcontinuous\tnumeric\n\t\t\ng1\t2\t1\n",
     "!line 2, column 3: “numeric” is not a column type", NULL, NULL},
    {"wrong-letter.tab", "gene\tx\ty\ns\tq\tc\nm\t\t\ng1\t2\t1\n",
     "!line 2, column 2: “q” is not a column type", NULL, NULL},
    {"links-like-types", "a\tb\t2\ns\tc\t1\n\nd\tc\t3\n", "edge-list: a b=2; s c=1; d c=3", "",
     NULL},
    {"no-ids.tab", "x\ty\nc\tc\n\t\n1\t2\n", "!have no IDs", NULL, NULL},
    {0},
};

static const TfReadingCase matrix_market[] = {
    {"integer", "%%MatrixMarket matrix coordinate integer general\n% c\n2 3 2\n1 3 5\n 2  1\t7\n",
     "matrix-market: 1 3=5; 2 1=7", "numbered", NULL},
    {"pattern", "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n",
     "matrix-market: 1 2=1; 2 1=1 2=1", NULL, NULL},
    {"skew", "%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 1.250\n",
     "matrix-market: 1 2=-1.25; 2 1=1.25", NULL, NULL},
    {"array", "%%MatrixMarket matrix array real general\n2 2\n1\n2\n0\n4\n",
     "matrix-market: 1 1=1; 2 1=2 2=4", NULL, NULL},
    {"array-symmetric", "%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3\n",
     "matrix-market: 1 1=1 2=2; 2 1=2 2=3", NULL, NULL},
    {"array-skew", "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n",
     "matrix-market: 1 2=-1 3=-2; 2 1=1 3=-3; 3 1=2 2=3", NULL, NULL},
    {"outside", "%%MatrixMarket matrix coordinate real general\n2 2 1\n0 1 1\n", "!line 3", NULL,
     NULL},
    {"cut-off", "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 1\n",
     "!announces 2 values but holds 1", NULL, NULL},
    {"complex", "%%MatrixMarket matrix coordinate complex general\n1 1 1\n1 1 1 1\n", "!complex",
     NULL, NULL},
    {"too-many-objects", "%%MatrixMarket matrix coordinate real general\n99999999999 2 1\n",
     "!10,000,000 objects", NULL, NULL},
    {"too-many-values", "%%MatrixMarket matrix array real general\n20000 20000\n",
     "!100,000,000 values", NULL, NULL},
    {0},
};

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  tf_test_add_readings("gct", gct);
  tf_test_add_readings("geo", geo);
  tf_test_add_readings("feature-counts", feature_counts);
  tf_test_add_readings("orange", orange);
  tf_test_add_readings("matrix-market", matrix_market);
  return g_test_run();
}
