#include "config.h"

#include "app/candidates/evidence-sections.h"

#include "app/candidates/context-sections.h"
#include "app/candidates/pane-parts.h"
#include "app/candidates/score-strip.h"
#include "app/widgets/accessible.h"
#include "predict/candidate-text.h"
#include "predict/modules/module-text.h"

#include <glib/gi18n.h>

#define SECTION_SPACING 18
#define BAR_WIDTH 80
#define SMALLEST_SHARE 0.01 /* of the largest; lesser ones are summed with the remainder */
#define FEW_HIDDEN 5
#define POOR_AUROC 0.7

typedef struct {
  GtkBox *box;
  const TfEvidence *evidence;
  const TfCandidate *item;
  const TfProblem *problem; /* NULL without a model */
  TfNouns nouns;
} SectionBuilder;

static void
add_share(GtkGrid *grid, int line, const char *name, double share, double largest)
{
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "hexpand", TRUE,
                                  "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
  GtkWidget *bar = g_object_new(GTK_TYPE_PROGRESS_BAR, "fraction", MIN(fabs(share) / largest, 1.0),
                                "valign", GTK_ALIGN_CENTER, "width-request", BAR_WIDTH, NULL);

  gtk_widget_add_css_class(bar, share < 0 ? "against" : "for");
  tf_accessible_set_name(bar, name);
  gtk_grid_attach(grid, label, 0, line, 1, 1);
  gtk_grid_attach(grid, bar, 1, line, 1, 1);
  gtk_grid_attach(grid, tf_pane_new_number(tf_format_score(share).text), 2, line, 1, 1);
}

static void
add_shares(SectionBuilder *builder)
{
  const GArray *shares = builder->evidence->shares;
  GtkBox *section = tf_pane_add_section(builder->box, _("Where the Score Comes From"));
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 3, "column-spacing", 9, NULL);
  g_autofree char *remainder = tf_explain_remainder(builder->evidence->results);
  double rest = builder->evidence->remainder;
  double largest = MAX(fabs(rest), DBL_MIN);
  int line = 0;

  for (guint i = 0; i < shares->len; i++)
    largest = MAX(largest, fabs(g_array_index(shares, TfShare, i).share));
  for (guint i = 0; i < shares->len; i++) {
    const TfShare *share = &g_array_index(shares, TfShare, i);

    if (fabs(share->share) < SMALLEST_SHARE * largest)
      rest += share->share;
    else
      add_share(grid, line++, builder->problem->sources[share->source].name, share->share, largest);
  }
  if (remainder || fabs(rest) >= SMALLEST_SHARE * largest)
    add_share(grid, line, _("Everything else"), rest, largest);
  gtk_box_append(section, GTK_WIDGET(grid));

  g_autofree char *help = g_strdup_printf(
      _("The parts add up to the score, %s. A negative one speaks against the pair."),
      tf_format_score(builder->item->score).text);
  g_autofree char *both = g_strjoin(" ", help, remainder, NULL);
  tf_pane_add_help(section, both);
}

static void
add_facts(SectionBuilder *builder)
{
  const GArray *facts = builder->evidence->facts;
  GtkBox *section = tf_pane_add_section(builder->box, _("Evidence in Your Data"));
  GtkBox *card = NULL;

  for (guint i = 0; i < facts->len; i++) {
    const TfDataFact *fact = &g_array_index(facts, TfDataFact, i);
    g_autofree char *detail = tf_describe_data_fact(builder->evidence->results->candidates, fact);

    if (i == 0 || fact->source != fact[-1].source) {
      card = tf_pane_add_box(section, GTK_ORIENTATION_VERTICAL, TF_PANE_SPACING);
      gtk_widget_add_css_class(GTK_WIDGET(card), "card");
      tf_pane_add_text(card, builder->problem->sources[fact->source].name, "caption-heading");
    }

    GtkBox *lines = tf_pane_add_box(card, GTK_ORIENTATION_VERTICAL, 0);
    tf_pane_add_object(lines, &builder->problem->types[fact->type], fact->object);
    tf_pane_add_help(lines, detail);
  }
  if (facts->len == 0)
    tf_pane_add_help(section,
                     _("Nothing in your files ties the two together directly, so the score rests "
                       "on indirect patterns."));
}

static void
add_modules(SectionBuilder *builder)
{
  const GArray *links = builder->evidence->module_links;

  if (links->len == 0)
    return;

  GtkBox *section = tf_pane_add_section(builder->box, _("Modules That Link Them"));
  for (guint i = 0; i < links->len; i++) {
    const TfModuleLink *link = &g_array_index(links, TfModuleLink, i);
    GtkBox *lines = tf_pane_add_box(section, GTK_ORIENTATION_VERTICAL, 0);
    g_autofree char *title = tf_module_format_title(link->module);
    g_autofree char *detail = tf_describe_module_link(builder->evidence->results->candidates, link);

    gtk_widget_add_css_class(GTK_WIDGET(lines), "card");
    tf_pane_add_text(lines, title, NULL);
    tf_pane_add_help(lines, detail);
  }
  tf_pane_add_help(section, _("The Explore page lists the contents of each module."));
}

static void
add_neighbours(SectionBuilder *builder)
{
  const GArray *neighbours = builder->evidence->neighbours;

  if (neighbours->len == 0)
    return;

  GtkBox *section = tf_pane_add_section(builder->box, _("Similar and Already Known"));
  g_autofree char *help =
      g_strdup_printf(_("The %s known for this %s that the model finds most like this one, from 0 "
                        "(unrelated) to 1 (the same)."),
                      builder->nouns.rows, builder->nouns.column);
  for (guint i = 0; i < neighbours->len; i++) {
    const TfNeighbour *neighbour = &g_array_index(neighbours, TfNeighbour, i);
    GtkBox *line = tf_pane_add_box(section, GTK_ORIENTATION_HORIZONTAL, TF_PANE_SPACING);
    g_autofree char *similarity = g_strdup_printf("%.2f", neighbour->similarity);

    tf_pane_add_object(line, &builder->evidence->results->candidates->row_type, neighbour->row);
    gtk_box_append(line, tf_pane_new_number(similarity));
  }
  tf_pane_add_help(section, help);
}

static void
add_known_scores(SectionBuilder *builder)
{
  GArray *known = builder->evidence->known_scores;
  GtkBox *section = tf_pane_add_section(builder->box, _("Among the Known Pairs"));
  guint n_below = 0;

  if (known->len == 0) {
    g_autofree char *text = g_strdup_printf(_("No other %s is known for this %s."),
                                            builder->nouns.row, builder->nouns.column);

    tf_pane_add_help(section, text);
    return;
  }
  for (guint i = 0; i < known->len; i++)
    n_below += g_array_index(known, float, i) < builder->item->score;

  GtkWidget *strip = tf_score_strip_new(known, builder->item->score);
  g_autofree char *text = g_strdup_printf(
      ngettext("It (the dot) scores above %s of %s %s known for this %s (the tick).",
               "It (the dot) scores above %s of the %s %s known for this %s (the ticks).",
               known->len),
      tf_text_count(n_below).text, tf_text_count(known->len).text,
      known->len == 1 ? builder->nouns.row : builder->nouns.rows, builder->nouns.column);
  tf_accessible_set_name(strip, _("Scores of the known pairs"));
  gtk_box_append(section, strip);
  tf_pane_add_help(section, text);
}

/* The section explains the votes, since few votes beside a high score would look like a
 * contradiction. */
static void
add_votes(SectionBuilder *builder, TfRule rule)
{
  const TfResults *results = builder->evidence->results;
  guint votes = builder->item->votes[rule];
  guint members = results->candidates->n_members;
  GtkBox *section = tf_pane_add_section(builder->box, _("A Second Opinion"));
  g_autofree char *count =
      g_strdup_printf(ngettext("%u of %u members puts it above the average known pair.",
                               "%u of %u members put it above the average known pair.", votes),
                      votes, members);

  tf_pane_add_text(section, count, NULL);
  if (results->model->scorer)
    tf_pane_add_help(section, _("They go by their factors alone. Since they learn from nearly the "
                                "same data, they mostly agree."));
  if (votes < tf_candidates_get_majority(results->candidates))
    tf_pane_add_help(section,
                     _("That is a strict test, and many true pairs fail it. The hit rate is the "
                       "figure that was checked."));
}

static void
add_measure(GtkBox *section, const TfTermMeasures *term, TfMeasure measure)
{
  double value = tf_term_measures_get(term, measure);

  if (isnan(value))
    return;

  GtkBox *lines = tf_pane_add_box(section, GTK_ORIENTATION_VERTICAL, 0);
  GtkBox *line = tf_pane_add_box(lines, GTK_ORIENTATION_HORIZONTAL, TF_PANE_SPACING);
  g_autofree char *number = g_strdup_printf("%.2f", value);
  tf_pane_add_text(line, _(tf_measure_choices[measure].title), NULL);
  gtk_box_append(line, tf_pane_new_number(number));
  tf_pane_add_help(lines, _(tf_measure_choices[measure].help));
}

static char *
describe_term_check(TfRateBasis basis, guint hits, const char *noun)
{
  TfText count = tf_text_count(hits);

  if (basis == TF_RATE_FROM_TIME)
    return g_strdup_printf(
        ngettext("How well the %s pair that this %s gained later was predicted.",
                 "How well the %s pairs that this %s gained later were predicted.", hits),
        count.text, noun);
  if (hits == 0)
    return g_strdup_printf(_("The check hid no known pair of this %s, so how well it is predicted "
                             "was not measured."),
                           noun);
  return g_strdup_printf(ngettext("How well %s hidden pair of this %s was found again.",
                                  "How well %s hidden pairs of this %s were found again.", hits),
                         count.text, noun);
}

/* Returns the term's measures among the rows that resemble the pair's, or NULL if it had no hit: a
 * row with no known pairs is like one whose pairs were all hidden. */
static const TfTermMeasures *
find_term(const TfQuality *quality, TfRateBasis basis, const TfCandidate *item)
{
  const TfHoldoutMetrics *metrics = tf_quality_get_metrics(
      quality, basis, item->is_annotated ? TF_HOLDOUT_PAIRS : TF_HOLDOUT_OBJECTS);

  return item->column < metrics->n_terms && metrics->terms[item->column].hidden > 0
             ? &metrics->terms[item->column]
             : NULL;
}

/* The check against time is the better guide, if the term gained enough for it. */
static void
add_term_quality(SectionBuilder *builder, const TfQuality *quality)
{
  const TfTermMeasures *later =
      quality->time ? find_term(quality, TF_RATE_FROM_TIME, builder->item) : NULL;
  TfRateBasis basis =
      later && later->hidden >= TF_LEAST_HIDDEN_PER_TERM ? TF_RATE_FROM_TIME : TF_RATE_FROM_HIDDEN;
  const TfTermMeasures *term = find_term(quality, basis, builder->item);
  guint hidden = term ? term->hidden : 0;
  GtkBox *section = tf_pane_add_section(
      builder->box, basis == TF_RATE_FROM_TIME ? _("Against Time") : _("On Hidden Pairs"));
  g_autofree char *text = describe_term_check(basis, hidden, builder->nouns.column);

  tf_pane_add_help(section, text);
  if (hidden == 0)
    return;
  add_measure(section, term, TF_MEASURE_AVERAGE_PRECISION);
  add_measure(section, term, TF_MEASURE_AUROC);
  if (hidden < FEW_HIDDEN)
    tf_pane_add_help(section, _("With so few pairs, these figures are rough."));
  else if (term->auroc < POOR_AUROC)
    tf_pane_add_text(section, _("That is little better than chance: be wary of this candidate."),
                     "warning");
}

GtkWidget *
tf_evidence_sections_new(const TfEvidence *evidence, const TfCandidateView *view,
                         const TfQuality *quality)
{
  const TfCandidate *item = tf_candidate_view_get(view, 0);
  const TfModel *model = evidence->results->model;
  SectionBuilder builder = {
      .box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, SECTION_SPACING)),
      .evidence = evidence,
      .item = item,
      .problem = model ? model->problem : NULL,
      .nouns = tf_nouns_make(evidence->results->candidates),
  };

  tf_context_sections_add(builder.box, view, item);
  if (!isnan(item->score)) {
    if (model)
      add_shares(&builder);
    add_known_scores(&builder);
    if (model) {
      add_modules(&builder);
      add_facts(&builder);
      add_neighbours(&builder);
      add_votes(&builder, view->filter.rule);
    }
    if (quality)
      add_term_quality(&builder, quality);
  }
  tf_nouns_clear(&builder.nouns);
  return GTK_WIDGET(builder.box);
}
