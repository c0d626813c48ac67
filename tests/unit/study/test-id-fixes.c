/* The fixes for decimals, prefixes, joined IDs and R's names, and matching through aliases. */

#include "study/align/id-match.h"
#include "support/loading.h"
#include "support/scratch.h"

#define KNOWN(a, b) "gene\tterm\n" a "\tx\n" b "\ty\n" b "\tx\n"
#define SIDE(a, b) "gene\ts1\ts2\ts3\n" a "\t1\t2\t3\n" b "\t4\t5\t6\n"

/* Matches files whose IDs are separated by commas, and asserts the objects of the last. An ID may
 * be followed by "=" and an alias. Returns how many of the last file's IDs are ambiguous. */
static guint
check_match(TfIdNormalization normalization, const char *const *files, const char *expected)
{
  guint count = g_strv_length((char **)files);
  gboolean normalizations[TF_N_NORMALIZATIONS] = {0};
  TfIdColumn columns[3] = {0};
  TfIdColumn *pointers[] = {&columns[0], &columns[1], &columns[2]};
  g_autoptr(GString) got = g_string_new(NULL);

  for (guint c = 0; c < count; c++) {
    g_auto(GStrv) items = g_strsplit(files[c], ",", -1);
    TfIds *ids = tf_ids_new();

    columns[c].ids = ids;
    columns[c].aliases = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (char **item = items; *item; item++) {
      g_auto(GStrv) parts = g_strsplit(*item, "=", 2);

      tf_ids_add(ids, parts[0]);
      if (parts[1])
        g_hash_table_insert(
            columns[c].aliases, g_strdup(parts[1]),
            g_strdup(g_hash_table_contains(columns[c].aliases, parts[1]) ? "" : parts[0]));
    }
  }
  normalizations[normalization] = TRUE;

  TfMatchedObjects objects = tf_match_ids(pointers, count, normalizations, NULL);
  const TfIdColumn *last = &columns[count - 1];
  guint ambiguous = last->match.ambiguous;
  for (guint i = 0; i < tf_ids_count(last->ids); i++)
    g_string_append_printf(got, "%s%s", i ? "," : "", tf_ids_get(objects.ids, last->objects[i]));
  g_assert_cmpstr(got->str, ==, expected);
  tf_matched_objects_clear(&objects);
  for (guint c = 0; c < count; c++) {
    tf_ids_unref((TfIds *)columns[c].ids);
    g_hash_table_unref(columns[c].aliases);
    tf_id_column_clear(&columns[c]);
  }
  return ambiguous;
}

#define MATCH(normalization, expected, ...)                                                        \
  check_match(TF_NORMALIZE_##normalization, (const char *[]){__VA_ARGS__, NULL}, expected)

static void
test_offered(void)
{
  static const struct {
    const char *known;
    const char *side;
    TfIdNormalization fix;
    const char *second;
  } cases[] = {
      {KNOWN("7157", "100287102"), SIDE("7157.0", "1.00287102E8"), TF_NORMALIZE_NUMBER,
       "100287102"},
      {KNOWN("P04637", "P00533"), SIDE("UniProtKB:P04637", "UniProtKB:P00533"), TF_NORMALIZE_PREFIX,
       "P00533"},
      {KNOWN("HGNC:5", "HGNC:7"), SIDE("5", "7"), TF_NORMALIZE_PREFIX, "HGNC:7"},
      {KNOWN("P04637", "P00533"), SIDE("sp|P04637|P53_HUMAN", "sp|P00533|EGFR_HUMAN"),
       TF_NORMALIZE_JOINED, "P00533"},
      {KNOWN("7157", "1956"), SIDE("TP53|7157", "EGFR|1956"), TF_NORMALIZE_JOINED, "1956"},
      {KNOWN("TP53 (7157)", "EGFR (1956)"), SIDE("TP53", "EGFR"), TF_NORMALIZE_JOINED, "EGFR"},
      {KNOWN("S.1", "S.2"), SIDE("S-1", "S-2"), TF_NORMALIZE_R_NAMES, "S-2"},
      {KNOWN("1a", "2 b"), SIDE("X1a", "X2.b"), TF_NORMALIZE_R_NAMES, "2 b"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(TfStudy) study = tf_test_study(cases[i].known, cases[i].side);
    g_autoptr(TfLoadedStudy) before = tf_test_load(study);
    g_autoptr(TfLoadedStudy) after =
        tf_test_apply_remedy(before, TF_SEVERITY_ERROR, "would have 2");

    for (TfIdNormalization each = 0; each < TF_N_NORMALIZATIONS; each++)
      g_assert_cmpint(tf_study_find_type(after->study, "Gene")->normalizations[each], ==,
                      each == cases[i].fix);
    g_assert_cmpuint(after->sizes[0], ==, 2);
    g_assert_cmpfloat(tf_test_value(after, "side", cases[i].second, "s2"), ==, 5);
  }
}

static void
test_numbers(void)
{
  MATCH(NUMBER, "7157,100287000,100000,12", "7157.00,1.00287E8,1e+05,1.2E+01");
  MATCH(NUMBER, "1.5,007,1.00287E+08,2310009E13,1E5,3.", "1.5,007,1.00287E+08,2310009E13,1E5,3.");
}

static void
test_prefixes(void)
{
  MATCH(PREFIX, "MGI:1,UniProtKB:P04637", "MGI:1,UniProtKB:P04637", "MGI:MGI:1,uniprot:P04637");
  MATCH(PREFIX, "GeneID:5", "HGNC:5", "GeneID:5");
  g_assert_cmpuint(MATCH(PREFIX, "5,HGNC:6", "HGNC:5,HGNC:6", "GeneID:5", "5,6"), ==, 1);
  MATCH(PREFIX, "GO:1,HP:1", "1", "GO:1,HP:1");
}

static void
test_joined(void)
{
  g_assert_cmpuint(MATCH(JOINED, "A,B,C|3,C|4,D", "A,B,C,3", "A|1,B|2,C|3,C|4,D|5"), ==, 2);
  MATCH(JOINED, "A,B", "A (1),B (2)", "1|A,2|B");
}

static void
test_r_names(void)
{
  g_assert_cmpuint(MATCH(R_NAMES, "S.1,S-2", "S-1,S+1,S-2", "S.1,S.2"), ==, 1);
  MATCH(R_NAMES, "S.1", "S-1,S.1", "S.1");
  MATCH(R_NAMES, "S+1", "S-1", "S+1");
}

static void
test_aliases(void)
{
  MATCH(NAMES, "E1,E2", "E1=7157,E2=1956", "7157,1956");
  MATCH(NAMES, "E1,E2", "E1=7157,E2=1956", "P1=7157,P2=1956");
  MATCH(NAMES, "E1", "E1=P1", "P1=E1");
  MATCH(NAMES, "B", "A=B,B", "B");
  g_assert_cmpuint(MATCH(NAMES, "p53", "E1=p53,E2=p53", "p53"), ==, 1);
  g_assert_cmpuint(MATCH(NAMES, "A,OLD", "A=OLD", "A,OLD"), ==, 1);
  MATCH(CASE, "7157", "E1=7157", "7157");
  MATCH(CASE, "UniProtKB:P1", "UniProtKB:P1", "P1=UniProtKB:P1");
}

static void
test_merges_are_reported(void)
{
  g_autoptr(TfStudy) worm = tf_test_study(KNOWN("C04F6.1", "C04F6.2"), NULL);
  tf_study_find_type(worm, "Gene")->normalizations[TF_NORMALIZE_VERSION] = TRUE;
  g_autoptr(TfLoadedStudy) merged = tf_test_load(worm);
  g_autoptr(TfLoadedStudy) undone =
      tf_test_apply_remedy(merged, TF_SEVERITY_WARNING,
                           "merges 2 of this file’s genes into 1 (such as C04F6.1, C04F6.2)");
  tf_test_assert_ids(merged, "Gene", "C04F6");
  tf_test_assert_ids(undone, "Gene", "C04F6.1 C04F6.2");

  g_autoptr(TfStudy) yeast = tf_test_study(KNOWN("SPBC16.09", "SPBC16.10"), NULL);
  tf_study_find_type(yeast, "Gene")->normalizations[TF_NORMALIZE_VERSION] = TRUE;
  g_autoptr(TfLoadedStudy) apart = tf_test_load(yeast);
  tf_test_assert_ids(apart, "Gene", "SPBC16.09 SPBC16.10");
  tf_test_finding(apart, TF_SEVERITY_WARNING, "Their suffix is no version");

  g_autoptr(TfStudy) chance = tf_test_study(KNOWN("HGNC:5", "HGNC:7"), SIDE("5", "9"));
  tf_study_find_type(chance, "Gene")->normalizations[TF_NORMALIZE_PREFIX] = TRUE;
  g_autoptr(TfLoadedStudy) doubtful = tf_test_load(chance);
  tf_test_finding(doubtful, TF_SEVERITY_WARNING, "HGNC:5 were matched with plain numbers");
}

static void
test_obsolete_terms(void)
{
  g_autoptr(TfStudy) study = tf_test_study("gene\tterm\na\tT:1\nb\tT:1\nb\tT:2\na\tT:3\n", NULL);

  tf_study_find_type(study, "Term")->ontology =
      tf_test_write("terms.obo", "[Term]\nid: T:1\n\n[Term]\nid: T:4\n\n"
                                 "[Term]\nid: T:2\nis_obsolete: true\nconsider: T:1\n\n"
                                 "[Term]\nid: T:3\nis_obsolete: true\nreplaced_by: T:4\n");
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  tf_test_assert_ids(loaded, "Term", "T:1 T:4");
  tf_test_finding(loaded, TF_SEVERITY_WARNING, "obsolete and has no single replacement (T:2)");
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/id-fixes/offered", test_offered);
  g_test_add_func("/id-fixes/numbers", test_numbers);
  g_test_add_func("/id-fixes/prefixes", test_prefixes);
  g_test_add_func("/id-fixes/joined", test_joined);
  g_test_add_func("/id-fixes/r-names", test_r_names);
  g_test_add_func("/id-fixes/aliases", test_aliases);
  g_test_add_func("/id-fixes/merges-are-reported", test_merges_are_reported);
  g_test_add_func("/id-fixes/obsolete-terms", test_obsolete_terms);
  return g_test_run();
}
