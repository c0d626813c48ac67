/* Text files that are no tables, and tables that only resemble those or a known format. */

#include "io/preview.h"
#include "support/reading.h"
#include "support/scratch.h"

#define PROLOG "<?xml version=\"1.0\"?>\n<!-- made\nby hand -->\n"

static const TfReadingCase refused[] = {
    {"graphml", PROLOG "<graphml>\n</graphml>\n", "!GraphML format", NULL, NULL},
    {"graphml-without-prolog", "<graphml>\n<node id=\"a\"/>\n", "!its edge table", NULL, NULL},
    {"xgmml", PROLOG "<graph label=\"n\">\n</graph>\n", "!XGMML", NULL, NULL},
    {"gexf", "<gexf xmlns=\"x\">\n", "!GEXF", NULL, NULL},
    {"kgml", PROLOG "<!DOCTYPE pathway SYSTEM \"x\">\n<pathway name=\"path:x\">\n", "!KGML", NULL,
     NULL},
    {"psi-mi", PROLOG "<mif:entrySet level=\"2\">\n", "!as MITAB", NULL, NULL},
    {"owl", PROLOG "<rdf:RDF\n xmlns:owl=\"http://example.org/owl#\">\n", "!OBO format", NULL,
     NULL},
    {"other-xml", "<genes>\n<gene>a</gene>\n</genes>\n", "!XML format", NULL, NULL},
    {"html-table.xls", "<table border=1>\n<tr><td>a</td></tr>\n", "!web page", NULL, NULL},
    {"gml", "Creator \"me\"\nVersion 1\ngraph\n[\n node [ id 1 ]\n]\n", "!GML", NULL, NULL},
    {"dot", "/* mine */\nstrict digraph \"my net\" {\na -> b;\n}\n", "!DOT", NULL, NULL},
    {"pajek", "% mine\n*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2\n", "!Pajek", NULL, NULL},
    {"gdf", "nodedef>name VARCHAR\na\nb\nedgedef>node1,node2\na,b\n", "!GDF", NULL, NULL},
    {"dl", "DL n=2\nformat = edgelist1\ndata:\n1 2\n", "!UCINET", NULL, NULL},
    {"cx", "[{\"numberVerification\": []}]\n", "!Cytoscape JSON", NULL, NULL},
    {"json-list", "[\"a\", \"b\"]\n", "!JSON", NULL, NULL},
    {"fasta", ">a gene\nACGT\n", "!FASTA", NULL, NULL},
    {"fastq", "@read\nACGT\n+\nIIII\n", "!FASTQ", NULL, NULL},
    {"pointer", "version https://git-lfs.github.com/spec/v1\nsize 9\n", "!Git LFS", NULL, NULL},
    {0},
};

static const TfReadingCase accepted[] = {
    {"angle-brackets", "<ID>\ts1\ts2\na\t1\t2\nb\t3\t4\n", "matrix: a s1=1 s2=2; b s1=3 s2=4", NULL,
     NULL},
    {"gene-dl.txt", "dl\ngraph\n", "id-list: dl gene-dl=1; graph gene-dl=1", NULL, NULL},
    {0},
};

static void
test_resemblances(void)
{
  static const char *const tables[] = {
      "Geneid\tLength\tlogFC\tPValue\na\t700\t1.5\t0.01\nb\t900\t-2.5\t0.2\n",
      "GeneID\tLength\tGO\na\t700\tGO:0000001\nb\t900\tGO:0000002\n",
      "DB\tID\tSYMBOL\tTERM\tQUALIFIER\tECO\nDB\tP1\tabc\tGO:0000001\tNOT\tECO:0000314\n",
      "#protein_1\tprotein_2\tbitscore\tstart_2\tend_2\n9606.P1\t9606.P2\t80.5\t1\t180\n",
      "#string_protein_id\talias\tsource\n9606.P1\tABC\tHGNC\n9606.P1\t71\tNCBI\n",
      "R-HSA-1\tRepair\tHomo sapiens\nR-MMU-1\tRepair\tMus musculus\n",
      "gene\tS#1\tC#2\na\t1\t2\nb\t3\t4\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
    g_autofree char *path = tf_test_write("table.tsv", tables[i]);
    g_autoptr(TfPreview) preview = tf_preview_new(path, NULL, NULL, NULL);

    g_assert_cmpint(preview->settled.layout, <=, TF_LAYOUT_ID_LIST);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  tf_test_add_readings("refused", refused);
  tf_test_add_readings("accepted", accepted);
  g_test_add_func("/io/accepted/resemblances", test_resemblances);
  return g_test_run();
}
