/* The formats of interaction networks. */

#include "support/reading.h"
#include "support/scratch.h"

#define LINKS                                                                                      \
  "protein1 protein2 fusion combined_score\n"                                                      \
  "9606.P1 9606.P2 0 900\n"                                                                        \
  "9606.P1 9606.P3 5 400\n"                                                                        \
  "9606.P2 9606.P1 0 900\n"

#define WEB                                                                                        \
  "#node1\tnode2\tnode1_string_id\tnode2_string_id\tcoexpression\tcombined_score\n"                \
  "TP53\tMDM2\t9606.P1\t9606.P2\t0.1\t0.999\n"                                                     \
  "TP53\tATM\t9606.P1\t9606.P3\t0\t0.4\n"

#define BIOGRID                                                                                    \
  "#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\tSystematic Name "  \
  "Interactor A\tSystematic Name Interactor B\tOfficial Symbol Interactor A\tOfficial Symbol "     \
  "Interactor B\tExperimental System Type\n"                                                       \
  "1\t11\t12\tY1\tY2\tABC\tDEF\tphysical\n"                                                        \
  "2\t11\t13\tY1\tY3\tABC\t-\tgenetic\n"

#define MITAB                                                                                      \
  "uniprotkb:P1|intact:E1\tchebi:\"CHEBI:15\"\t-\t-\tuniprotkb:abc(gene "                          \
  "name)\t-\tpsi-mi:\"MI:0018\"(2h)\t\"Ng "                                                        \
  "(2000)\"\t-\ttaxid:9606(human)\ttaxid:9606\t-\t-\t-\tintact-miscore:0.7\n"                      \
  "uniprotkb:P1\tuniprotkb:P2\t-\t-\tuniprotkb:abc(gene name)\t-\tpsi-mi:\"MI:0018\"(2h)\t\"Ng "   \
  "(2000)\"\t-\ttaxid:9606(human)\ttaxid:9606\t-\t-\t-\tintact-miscore:0.3\n"

static const TfReadingCase string[] = {
    {"download", LINKS,
     "string: 9606.P1 9606.P2=900 9606.P3=400; 9606.P2 9606.P1=900; 9606.P3 9606.P1=400", "",
     "'network': 1"},
    {"threshold", LINKS, "string: 9606.P1 9606.P2=900; 9606.P2 9606.P1=900", "filters",
     "'network': 1, 'min-score': 0.7"},
    {"no-header", "9606.P1 9606.P2 0 7 900\n", "string: 9606.P1 9606.P2=900", "", NULL},
    {"export", WEB, "string: TP53 MDM2=0.999 ATM=0.4", "", NULL},
    {"export-by-id", WEB, "string: 9606.P1<TP53> 9606.P2<MDM2>=0.999", NULL,
     "'naming': 'id', 'min-score': 700"},
    {"api",
     "stringId_A\tstringId_B\tpreferredName_A\tpreferredName_B\tncbiTaxonId\tscore\n"
     "9606.P1\t9606.P2\tTP53\tMDM2\t9606\t0.9\n",
     "string: TP53 MDM2=0.9", "", NULL},
    {"other-header", "from to score\n9606.P1 9606.P2 900\n", "string: 9606.P1 9606.P2=900", "",
     NULL},
    {"cut-off", WEB "TP53\tCHE", "string: TP53 MDM2=0.999 ATM=0.4", "lacks a score", NULL},
    {0},
};

static const TfReadingCase biogrid[] = {
    {"symbols", BIOGRID, "biogrid: ABC DEF=1 Y3=1", "", NULL},
    {"physical-by-id", BIOGRID, "biogrid: 11<ABC> 12<DEF>=1", NULL,
     "'naming': 'id', 'evidence': ['physical']"},
    {"tab-1",
     "Brief description\n"
     "of the columns\n"
     "\n"
     "INTERACTOR_A\tINTERACTOR_B\tOFFICIAL_SYMBOL_A\tOFFICIAL_SYMBOL_B\n"
     "Y1\tY2\tABC\tDEF\n"
     "Y1\tY3\tABC\tGHI\n",
     "biogrid: ABC DEF=1 GHI=1", "", NULL},
    {"chosen-wrongly", "a\tb\n", "!lacks the header", NULL, "'layout': 'biogrid'"},
    {0},
};

static const TfReadingCase mitab[] = {
    {"version-25", MITAB, "mitab: P1<abc> CHEBI:15=1 P2=1", "", NULL},
    {"header", "ID(s) interactor A\tID(s) interactor B\n" MITAB, "mitab: abc CHEBI:15=1", "filters",
     "'naming': 'symbol', 'min-score': 0.45"},
    {"negative",
     "a:P1\ta:P2\t-\t-\t-\t-\tpsi-mi:\"MI:0018\"(2h)\t\"Ng "
     "(2000)\"\t-\ttaxid:9606(human)\ttaxid:9606\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-"
     "\t-\t-\t-\t-\t-\t-\t-\tfalse\n"
     "a:P1\ta:P3\t-\t-\t-\t-\tpsi-mi:\"MI:0018\"(2h)\t\"Ng "
     "(2000)\"\t-\ttaxid:9606(human)\ttaxid:9606\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-\t-"
     "\t-\t-\t-\t-\t-\t-\t-\ttrue\n",
     "mitab: P1 P2=1", "NOT hold", NULL},
    {0},
};

static const TfReadingCase sif[] = {
    {"spaces.sif", "lone\na x b  c\n", "sif: lone; a b=1 c=1; b a=1; c a=1", "", "'network': 1"},
    {"tabs.sif", "node a\tbinds to\tnode b \nnode c\n",
     "sif: node a node b=1; node b node a=1; node c", "", "'network': 1"},
    {"by-content", "a pp b\nb pd c\n", "sif: a b=1; b c=1", "", NULL},
    {"header.sif", "source\tinteraction\ttarget\tpmid\na\tpp\tb\t12\n", "edge-list: a b=1", NULL,
     NULL},
    {"no-links.sif", "a\nb\n", "!no values", NULL, "'network': 1"},
    {0},
};

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  tf_test_add_readings("string", string);
  tf_test_add_readings("biogrid", biogrid);
  tf_test_add_readings("mitab", mitab);
  tf_test_add_readings("sif", sif);
  return g_test_run();
}
