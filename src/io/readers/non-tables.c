#include "config.h"

#include "io/readers/non-tables-private.h"

#include "io/readers/geo-soft-private.h"

#include <glib/gi18n.h>

#define TESTED_BYTES 8192

/* The start of the file, with any comment lines that open with `marks`. */
#define TOP(marks) "\\A(?:\\s*(?:" marks ").*\\n)*+\\s*"
#define START "\\A\\s*"
/* The first element of an XML document, which may follow a prolog, comments and a document type. */
#define ROOT START "(?:(?s:<!--.*?-->)\\s*|<[?!][^>]*>\\s*)*+<(?:\\w+:)?"

typedef enum {
  CONTENT_NETWORK,
  CONTENT_INTERACTIONS,
  CONTENT_ONTOLOGY,
  CONTENT_GEO,
  CONTENT_WORKBOOK,
  CONTENT_WEB_PAGE,
  CONTENT_SEQUENCES,
  CONTENT_POINTER,
  CONTENT_OTHER,
} Content;

/* The first row that matches the top of the file decides. Case is ignored. */
static const struct {
  const char *name;
  Content content;
  const char *pattern;
} signatures[] = {
    {"GraphML", CONTENT_NETWORK, ROOT "graphml\\b"},
    {"GEXF", CONTENT_NETWORK, ROOT "gexf\\b"},
    {"XGMML", CONTENT_NETWORK, ROOT "graph[\\s>]"},
    {"KGML", CONTENT_NETWORK, ROOT "pathway\\s+name=\"path:"},
    {"GPML", CONTENT_NETWORK, ROOT "pathway\\s[^>]*GPML"},
    {"SBML", CONTENT_NETWORK, ROOT "sbml\\b"},
    {"BioPAX", CONTENT_NETWORK, ROOT "RDF\\s[^>]*biopax"},
    {"PSI-MI XML", CONTENT_INTERACTIONS, ROOT "entrySet\\b"},
    {"OWL", CONTENT_ONTOLOGY, ROOT "(?:Ontology\\s|RDF\\s[^>]*/owl#)"},
    {"MINiML", CONTENT_GEO, ROOT "MINiML\\b"},
    {"XML", CONTENT_WORKBOOK, ROOT "Workbook\\s"},
    {"HTML", CONTENT_WEB_PAGE, START "<!doctype\\s+html|" ROOT "(?:html|head|body|table)[\\s>]"},
    /* A heading may stand in angle brackets too, but is never closed. */
    {"XML", CONTENT_OTHER,
     START "<(?:\\?xml|!doctype|!--|[a-z][-\\w:.]*(?:\\s+[-\\w:]+=[\"']|>(?s:.*)(?:</|/>)))"},
    {"GML", CONTENT_NETWORK, TOP("#|Creator\\b|Version\\b") "graph\\s*\\["},
    {"DOT", CONTENT_NETWORK,
     TOP("#|//|/?\\*") "(?:strict\\s+)?(?:di)?graph\\b\\s*(?:\"[^\"]*\"|\\w+)?\\s*\\{"},
    {"Pajek", CONTENT_NETWORK, TOP("%|\\*network\\b") "\\*vertices\\s+\\d"},
    {"UCINET DL", CONTENT_NETWORK, START "dl[\\s,]+n[rcm]?\\s*=\\s*\\d"},
    {"VNA", CONTENT_NETWORK, START "\\*(?:node|tie) data\\b"},
    {"GDF", CONTENT_NETWORK, START "nodedef>"},
    {"LEDA", CONTENT_NETWORK, TOP("#") "LEDA\\.GRAPH\\b"},
    {"Tulip", CONTENT_NETWORK, START "\\(tlp\\s"},
    {"DIMACS", CONTENT_NETWORK, TOP("c\\b") "p (?:edge|col|sp|max|min) +\\d+ +\\d+"},
    {"OWL", CONTENT_ONTOLOGY, TOP("#") "(?:Prefix\\(\\w*:=<|Prefix: \\w*: <|Ontology\\(<)"},
    {"Turtle", CONTENT_OTHER, TOP("#") "@(?:prefix|base)\\s"},
    {"Cytoscape JSON", CONTENT_NETWORK,
     START "[\\[{](?s:.*?)\"(?:numberVerification|CXVersion|target_cytoscapejs_version)\""},
    {"JSON", CONTENT_OTHER, START "(?:\\[?\\s*\\{\\s*(?:\"|$)|\\[\\s*$|\\[\\s*[\\[\"].*[\\],]$)"},
    {"RTF", CONTENT_OTHER, START "\\{\\\\rtf"},
    {"FASTA", CONTENT_SEQUENCES, START ">\\w[^\\t\\n]*$"},
    {"FASTQ", CONTENT_SEQUENCES, START "@.*\\n[ACGTUN]+\\n\\+"},
    {"GenBank", CONTENT_SEQUENCES, START "LOCUS {3,}\\S+ +\\d+ (?:bp|aa)\\b"},
    {"UniProt/EMBL", CONTENT_SEQUENCES, START "ID {3}\\S.*\\d+ (?:AA|BP)\\.$"},
    {"Git LFS", CONTENT_POINTER, START "version https://git-lfs"},
};

static void
refuse(TfReader *reader, Content content, const char *name)
{
  switch (content) {
  case CONTENT_NETWORK:
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("This is a network in the %s format, not a table. Export its edge table as "
                     ".csv from the program that made it. In Cytoscape, choose File, Export, Table "
                     "to File."),
                   name);
    break;
  case CONTENT_INTERACTIONS:
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("This is PSI-MI XML, not a table. Download the interactions as MITAB."));
    break;
  case CONTENT_ONTOLOGY:
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("This is an ontology in the OWL format. Download it in the OBO format, as a "
                     "file such as go-basic.obo."));
    break;
  case CONTENT_GEO:
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("This is GEO’s MINiML, an XML document and not a table. Download the series "
                     "matrix or the SOFT file."));
    break;
  case CONTENT_WORKBOOK:
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("This is a workbook in the XML format of Excel 2003. Open it in a spreadsheet "
                     "and save it as .xlsx or .csv."));
    break;
  case CONTENT_WEB_PAGE:
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("This is a web page, not a table. If a download failed, fetch it again; "
                     "otherwise export the data as .csv or .tsv."));
    break;
  case CONTENT_SEQUENCES:
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("It holds sequences in the %s format, not a table. Attach a table of what is "
                     "known about them, such as their domains."),
                   name);
    break;
  case CONTENT_POINTER:
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("This is only a link to a file that Git LFS stores. Download the file "
                     "itself."));
    break;
  case CONTENT_OTHER:
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   _("This is a document in the %s format, not a table. Export the data as .csv or "
                     ".tsv."),
                   name);
    break;
  }
}

static GRegex *const *
get_expressions(void)
{
  static GRegex *expressions[G_N_ELEMENTS(signatures)];
  static gsize is_ready;

  if (g_once_init_enter(&is_ready)) {
    for (gsize i = 0; i < G_N_ELEMENTS(signatures); i++)
      expressions[i] = g_regex_new(signatures[i].pattern,
                                   G_REGEX_RAW | G_REGEX_CASELESS | G_REGEX_MULTILINE, 0, NULL);
    g_once_init_leave(&is_ready, TRUE);
  }
  return expressions;
}

void
tf_non_tables_refuse(TfReader *reader)
{
  const GPtrArray *rows = reader->sample->rows;
  g_autoptr(GString) top = g_string_new(NULL);

  for (guint i = 0; i < rows->len && top->len < TESTED_BYTES; i++)
    g_string_append_printf(top, "%.*s\n", TESTED_BYTES, ((TfSampleRow *)rows->pdata[i])->text);
  for (gsize i = 0; i < G_N_ELEMENTS(signatures) && !reader->error; i++)
    if (g_regex_match(get_expressions()[i], top->str, 0, NULL))
      refuse(reader, signatures[i].content, signatures[i].name);
  if (tf_geo_soft_is_platform(reader->sample))
    tf_geo_soft_refuse_platform(reader);
}
