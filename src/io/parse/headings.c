#include "io/parse/headings.h"

#include "io/parse/cells.h"

#define ID_WORDS                                                                                   \
  "(^|[^a-z\\x80-\\xff])(ids?|identifiers?|genes?|gene.?(id|name|symbol)|symbols?|names?|"         \
  "proteins?|terms?|"                                                                              \
  "go(.?id|.?term)?|sources?|targets?|from|to|nodes?|rows?|columns?|col|pmids?|pubmed(.?id)?|"     \
  "entrez(.?gene)?(.?id)?|ensembl|uniprot|accession|acc|orf|locus|probes?(.?set)?(.?id)?|"         \
  "features?|transcripts?|pathways?|domains?|diseases?|drugs?|chemicals?|compounds?|cid|"          \
  "phenotypes?|publications?|annotations?|interactors?|participants?|partners?|baits?|preys?|tf|"  \
  "regulators?|mirnas?|items?|objects?|entry|category|class|sets?|var|taxon|taxid)[ab]?($|[^a-"    \
  "z\\x80-\\xff])"
#define LABEL_WORDS "symbol|^(external.?)?(gene.?)?(short.?)?names?$|^description$|^label$"
#define LINK_KIND_WORDS "^((interaction|relation(ship)?|edge|link)(.?type)?|type|predicate)$"
#define WEIGHT_WORDS                                                                               \
  "(^|[^a-z\\x80-\\xff])(weights?|scores?|confidence|similarity|strength)($|[^a-z\\x80-\\xff])"
#define MEASUREMENT_WORDS                                                                          \
  "(^|[^a-z\\x80-\\xff])((p|log|ln)?((ic|ec|gi|ac|ld)50|k[di])|pchembl|kiba|affinity|auc|"         \
  "response|viability|inhibition|fitness|growth|expression|l(og)?2?fc|fold.?change|rating|"        \
  "measurement)($|[^a-z\\x80-\\xff])"

gboolean
tf_heading_names_ids(const char *heading)
{
  return tf_cell_matches(heading, ID_WORDS);
}

gboolean
tf_heading_names_labels(const char *heading)
{
  return tf_cell_matches(heading, LABEL_WORDS);
}

gboolean
tf_heading_names_weights(const char *heading)
{
  return tf_cell_matches(heading, WEIGHT_WORDS);
}

gboolean
tf_heading_names_measurements(const char *heading)
{
  return tf_cell_matches(heading, MEASUREMENT_WORDS);
}

gboolean
tf_heading_names_link_kinds(const char *heading)
{
  return tf_cell_matches(heading, LINK_KIND_WORDS);
}
