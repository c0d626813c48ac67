#include "base/random.h"
#include "support/loading.h"
#include "support/scratch.h"

#define N_GENES 600
#define N_TERMS 30
#define DENSITY 0.06

/* A list of random pairs. One seed and density always give the same pairs before any is dropped. */
typedef struct {
  guint seed;
  double density;
  double dropped; /* the share of the pairs to leave out */
  const char *gene_prefix;
  const char *term_prefix;
  gboolean is_transposed;
  guint n_genes;
  guint n_terms;
} Pairs;

static char *
list_pairs(Pairs pairs)
{
  TfRandom random = tf_random_make(pairs.seed, 0);
  TfRandom dropping = tf_random_make(pairs.seed, 1);
  GString *text = g_string_new(pairs.is_transposed ? "term\tgene\n" : "gene\tterm\n");

  for (guint g = 0; g < (pairs.n_genes ? pairs.n_genes : N_GENES); g++)
    for (guint t = 0; t < (pairs.n_terms ? pairs.n_terms : N_TERMS); t++) {
      if (tf_random_unit(&random) >= (pairs.density > 0 ? pairs.density : DENSITY) ||
          tf_random_unit(&dropping) < pairs.dropped)
        continue;

      g_autofree char *gene =
          g_strdup_printf("%s%u", pairs.gene_prefix ? pairs.gene_prefix : "g", g);
      g_autofree char *term =
          g_strdup_printf("%s%u", pairs.term_prefix ? pairs.term_prefix : "t", t);
      g_string_append_printf(text, "%s\t%s\n", pairs.is_transposed ? term : gene,
                             pairs.is_transposed ? gene : term);
    }
  return g_string_free(text, FALSE);
}

static TfStudy *
make_study(Pairs target, const char *rows, const char *columns, Pairs other)
{
  g_autofree char *known = list_pairs(target);
  g_autofree char *text = list_pairs(other);
  TfStudy *study = tf_test_study(known, NULL);

  tf_test_add_source(study, "other", rows, columns, text);
  for (guint s = 0; s < study->sources->len; s++)
    ((TfStudySource *)study->sources->pdata[s])->read.layout = TF_LAYOUT_EDGE_LIST;
  return study;
}

/* Returns the percentage that the warning about the source "other" gives, or 0 if it has none. */
static guint
find_percentage(TfStudy *study)
{
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  const TfProblem *whole = loaded->whole;

  g_assert_false(tf_problem_get_target(whole)->repeats_target);
  if (!whole->sources[tf_problem_find_source(whole, "other")].repeats_target)
    return 0;

  const TfFinding *finding = tf_test_finding(loaded, TF_SEVERITY_WARNING, "This source repeats");
  g_assert_cmpstr(finding->source, ==, "other");
  return (guint)g_ascii_strtoull(strpbrk(finding->message, "0123456789"), NULL, 10);
}

static void
test_copies(void)
{
  static const struct {
    const char *rows;
    const char *columns;
    Pairs pairs;
    double percent;
  } cases[] = {
      {"Gene", "Term", {0}, 100},
      {"Gene", "Function", {0}, 100},
      {"Function", "Gene", {.is_transposed = TRUE}, 100},
      {"Protein", "Function", {.is_transposed = TRUE}, 100},
      {"Protein", "Term", {.dropped = 0.5}, 50},
      {"Gene", "Function", {.dropped = 0.9}, 10},
      {"Gene", "Function", {.n_genes = N_GENES / 3}, 33},
      {"Gene", "Function", {.density = 4 * DENSITY}, 100},
      {"Gene", "Function", {.density = 3 * DENSITY, .dropped = 0.2}, 80},
      {"Gene", "Function", {.term_prefix = "f"}, 100},
      {"Function", "Gene", {.term_prefix = "f", .dropped = 0.5, .is_transposed = TRUE}, 50},
      {"Gene", "Function", {.term_prefix = "f", .density = 3 * DENSITY}, 100},
      {"Protein", "Function", {.gene_prefix = "p", .term_prefix = "f"}, 100},
      {"Function", "Protein", {.gene_prefix = "p", .term_prefix = "f", .is_transposed = TRUE}, 100},
      {"Gene", "Gene", {0}, 100},
  };

  for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
    g_autoptr(TfStudy) study =
        make_study((Pairs){0}, cases[c].rows, cases[c].columns, cases[c].pairs);

    g_test_message("case %" G_GSIZE_FORMAT, c);
    g_assert_cmpfloat_with_epsilon(find_percentage(study), cases[c].percent, 6);
  }
}

static void
test_renamed_rows(void)
{
  Pairs target = {.n_genes = N_TERMS, .n_terms = N_GENES};
  Pairs other = {.n_genes = N_TERMS, .n_terms = N_GENES, .gene_prefix = "p", .dropped = 0.2};
  g_autoptr(TfStudy) study = make_study(target, "Protein", "Term", other);

  g_assert_cmpfloat_with_epsilon(find_percentage(study), 80, 6);
}

static void
test_remedy(void)
{
  g_autoptr(TfStudy) study = make_study((Pairs){0}, "Gene", "Function", (Pairs){0});
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_autoptr(TfLoadedStudy) fixed =
      tf_test_apply_remedy(loaded, TF_SEVERITY_WARNING, "repeats 100%");

  g_assert_true(loaded->problem->sources[1].repeats_target);
  g_assert_cmpuint(fixed->problem->n_sources, ==, 1);
  g_assert_cmpuint(find_percentage(fixed->study), ==, 0);
  tf_study_find_source(study, "other")->weight = 0;
  g_assert_cmpuint(find_percentage(study), ==, 0);
}

/* Each term has a parent of its own, and only the parents stay in the target. */
static void
test_direct_annotations_of_a_slim(void)
{
  g_autoptr(GString) obo = g_string_new("format-version: 1.2\n");

  for (guint t = 0; t < N_TERMS; t++)
    g_string_append_printf(
        obo, "\n[Term]\nid: P:%u\nsubset: goslim_generic\n\n[Term]\nid: T:%u\nis_a: P:%u\n", t, t,
        t);
  for (gboolean is_renamed = FALSE; is_renamed <= TRUE; is_renamed++) {
    g_autoptr(TfStudy) study =
        make_study((Pairs){.term_prefix = "T:"}, "Gene", "Function",
                   (Pairs){.term_prefix = is_renamed ? "f" : "T:", .dropped = 0.1});

    tf_study_find_type(study, "Term")->ontology = tf_test_write("go.obo", obo->str);
    tf_study_find_type(study, "Term")->propagation = TF_PROPAGATION_SLIM;
    g_assert_cmpfloat_with_epsilon(find_percentage(study), 90, 6);
  }
}

static void
test_other_terms_of_the_same_file(void)
{
  g_autoptr(TfStudy) study = make_study((Pairs){0}, "Gene", "Function", (Pairs){0});

  tf_study_find_type(study, "Term")->keep_list = tf_test_write("a.txt", "t0\nt1\nt2\nt3\nt4\nt5\n");
  g_assert_cmpuint(find_percentage(study), ==, 100);
  tf_study_find_type(study, "Function")->keep_list = tf_test_write("b.txt", "t6\nt7\nt8\nt9\n");
  g_assert_cmpuint(find_percentage(study), ==, 0);
}

static char *
list_measurements(double scale, double noise)
{
  TfRandom random = tf_random_make(1, 0);
  GString *text = g_string_new("gene\ta\tb\tc\n");

  for (guint g = 0; g < 40; g++) {
    g_string_append_printf(text, "g%u", g);
    for (guint c = 0; c < 3; c++) {
      double value = 1000 * tf_random_unit(&random);

      g_string_append_printf(text, "\t%.0f", scale * (1 + value + noise * tf_random_unit(&random)));
    }
    g_string_append_c(text, '\n');
  }
  return g_string_free(text, FALSE);
}

static void
test_measurements(void)
{
  g_autofree char *known = list_measurements(1, 0);

  for (guint c = 0; c < 4; c++) {
    gboolean is_copy = c % 2 == 0;
    g_autofree char *text = list_measurements(10, is_copy ? 0 : 300);
    g_autoptr(TfStudy) study = tf_test_study(known, NULL);

    tf_test_add_source(study, "other", "Gene", "Sample", text);
    tf_study_find_source(study, "known")->transform =
        c < 2 ? TF_TRANSFORM_AUTOMATIC : TF_TRANSFORM_THRESHOLD;
    g_assert_cmpuint(find_percentage(study), ==, is_copy ? 100 : 0);
  }
}

static void
test_chance_is_no_copy(void)
{
  static const guint shapes[][2] = {{4, 2}, {12, 1}, {12, 3}, {60, 1}, {60, 8}, {300, 2}};

  for (guint seed = 1; seed <= 180; seed++) {
    TfRandom random = tf_random_make(seed, 2);
    const guint *shape = shapes[seed % G_N_ELEMENTS(shapes)];
    Pairs target = {seed, 0.2 + 0.7 * tf_random_unit(&random), .n_genes = shape[0],
                    .n_terms = shape[1]};
    Pairs other = {seed + 1000, 0.2 + 0.8 * tf_random_unit(&random), .n_genes = shape[0],
                   .n_terms = 1 + tf_random_below(&random, 40),
                   .term_prefix = tf_random_below(&random, 2) ? "f" : "t"};
    g_autoptr(TfStudy) study = make_study(target, "Gene", "Function", other);

    g_test_message("seed %u", seed);
    g_assert_cmpuint(find_percentage(study), ==, 0);
  }
}

static void
test_one_list(void)
{
  Pairs list = {.n_terms = 1, .density = 0.1};
  g_autofree char *members = list_pairs((Pairs){.n_terms = 1, .density = 0.1, .term_prefix = "f"});
  g_autofree char *family = list_pairs((Pairs){.n_terms = 1, .density = 0.25, .term_prefix = "f"});
  g_autofree char *others = list_pairs((Pairs){.seed = 5, .term_prefix = "o"});

  for (gboolean is_copy = FALSE; is_copy <= TRUE; is_copy++) {
    g_autoptr(TfStudy) study = make_study(list, "Gene", "Function", list);
    g_autofree char *text = g_strconcat(others, strchr(is_copy ? members : family, '\n') + 1, NULL);

    g_free(tf_test_write("other.tsv", text));
    g_assert_cmpuint(find_percentage(study), ==, is_copy ? 100 : 0);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/leaks/copies", test_copies);
  g_test_add_func("/leaks/renamed-rows", test_renamed_rows);
  g_test_add_func("/leaks/remedy", test_remedy);
  g_test_add_func("/leaks/direct-annotations-of-a-slim", test_direct_annotations_of_a_slim);
  g_test_add_func("/leaks/other-terms-of-the-same-file", test_other_terms_of_the_same_file);
  g_test_add_func("/leaks/measurements", test_measurements);
  g_test_add_func("/leaks/chance-is-no-copy", test_chance_is_no_copy);
  g_test_add_func("/leaks/one-list", test_one_list);
  return g_test_run();
}
