#include "config.h"

#include "app/candidates/evidence-sections.h"

#include "app/candidates/context-sections.h"
#include "app/candidates/pane-parts.h"
#include "app/candidates/score-strip.h"
#include "app/widgets/accessible.h"
#include "evaluate/measure-text.h"
#include "predict/candidate-text.h"
#include "predict/column-text.h"
#include "predict/evidence-text.h"
#include "predict/id-urls.h"
#include "predict/modules/module-text.h"

#include <glib/gi18n.h>

#define SECTION_SPACING 18
#define BAR_WIDTH 80
#define LEAST_NAME_CHARS 8
#define SMALLEST_SHARE 0.01 /* of the largest; lesser ones are summed with the remainder */
#define FEW_HIDDEN 5
#define POOR_AUROC 0.7

typedef struct {
  GtkBox *box;
  const TfEvidence *evidence;
  const TfCandidates *candidates;
  const TfCandidate *item;
  const TfProblem *problem; /* NULL without a model */
  TfNouns nouns;            /* from the side of the evidence */
} SectionBuilder;

/* A share beyond `largest` gets no bar, which could not show its size. */
static void
add_bar(GtkGrid *grid, int line, const char *name, double share, double largest, TfText number)
{
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                   "wrap-mode", PANGO_WRAP_WORD_CHAR, "width-chars", LEAST_NAME_CHARS, NULL);
  gboolean has_bar = fabs(share) <= largest;

  gtk_grid_attach(grid, label, 0, line, has_bar ? 1 : 2, 1);
  if (has_bar) {
    GtkWidget *bar = g_object_new(GTK_TYPE_PROGRESS_BAR, "fraction", fabs(share) / largest,
                                  "valign", GTK_ALIGN_CENTER, "width-request", BAR_WIDTH, NULL);

    gtk_widget_add_css_class(bar, share < 0 ? "against" : "for");
    tf_accessible_set_name(bar, name);
    gtk_grid_attach(grid, bar, 1, line, 1, 1);
  }
  gtk_grid_attach(grid, tf_pane_new_number(number.text), 2, line, 1, 1);
}

static GtkGrid *
add_grid(GtkBox *section)
{
  GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 3, "column-spacing", 9, NULL);

  gtk_box_append(section, grid);
  return GTK_GRID(grid);
}

static void
add_shares(SectionBuilder *builder)
{
  const GArray *shares = builder->evidence->shares;
  gboolean is_value = tf_candidates_are_measurements(builder->candidates);
  GtkBox *section =
      tf_pane_add_section(builder->box, is_value ? _("Where the Prediction Comes From")
                                                 : _("Where the Score Comes From"));
  GtkGrid *grid = add_grid(section);
  g_autofree char *remainder = tf_explain_remainder(builder->evidence->results);
  double rest = builder->evidence->remainder;
  double largest =
      MAX(is_value ? 0 : fabs(rest), DBL_MIN); /* a value's level may dwarf its parts */
  int line = 0;

  for (guint i = 0; i < shares->len; i++)
    largest = MAX(largest, fabs(g_array_index(shares, TfShare, i).share));
  for (guint i = 0; i < shares->len; i++) {
    const TfShare *share = &g_array_index(shares, TfShare, i);

    if (fabs(share->share) < SMALLEST_SHARE * largest)
      rest += share->share;
    else
      add_bar(grid, line++, builder->problem->sources[share->source].name, share->share, largest,
              tf_format_value(builder->candidates, share->share));
  }
  if (remainder || fabs(rest) >= SMALLEST_SHARE * largest)
    add_bar(grid, line, tf_name_remainder(builder->evidence->results), rest,
            is_value ? largest : MAX(largest, fabs(rest)),
            tf_format_value(builder->candidates, rest));

  g_autofree char *help = g_strdup_printf(
      is_value ? _("The parts add up to the prediction, %s.")
      : builder->candidates->question == TF_QUESTION_LIST
          ? _("The parts add up to the score, %s. A negative one speaks against it.")
          : _("The parts add up to the score, %s. A negative one speaks against the pair."),
      tf_format_value(builder->candidates, builder->item->score).text);
  g_autofree char *both = g_strjoin(" ", help, remainder, NULL);
  tf_pane_add_help(section, both);
}

static void
add_weights(SectionBuilder *builder)
{
  const GArray *weights = builder->evidence->weights;

  if (weights->len == 0 || g_array_index(weights, TfShare, 0).share <= 0)
    return;

  GtkBox *section = tf_pane_add_section(builder->box, _("What Counts for This List"));
  GtkGrid *grid = add_grid(section);
  for (guint i = 0; i < weights->len && g_array_index(weights, TfShare, i).share > 0; i++) {
    const TfShare *weight = &g_array_index(weights, TfShare, i);
    TfText percent;

    g_snprintf(percent.text, sizeof percent.text, _("%.0f%%"), 100 * weight->share);
    add_bar(grid, (int)i,
            weight->source == builder->problem->target
                ? _("The other lists")
                : builder->problem->sources[weight->source].name,
            MIN(weight->share, 1), 1, percent);
  }
  tf_pane_add_help(section, _("A source weighs more the better it tells the list from the rest."));
}

static void
add_value(SectionBuilder *builder, GtkBox *section, const char *name, double value)
{
  GtkBox *line = tf_pane_add_box(section, GTK_ORIENTATION_HORIZONTAL, TF_PANE_SPACING);

  tf_pane_add_text(line, name, NULL);
  gtk_box_append(line, tf_pane_new_number(tf_format_value(builder->candidates, value).text));
}

static void
add_means(SectionBuilder *builder)
{
  GtkBox *section = tf_pane_add_section(builder->box, _("What Was Measured"));

  for (guint side = 0; side < TF_N_SIDES; side++) {
    g_autofree char *text = tf_describe_measured_end(builder->evidence, side);

    add_value(builder, section, text, builder->evidence->ends[side].mean);
  }
}

static void
add_facts(SectionBuilder *builder)
{
  const GArray *facts = builder->evidence->facts;
  GtkBox *section = tf_pane_add_section(builder->box, _("Evidence in Your Data"));
  GtkBox *card = NULL;

  for (guint i = 0; i < facts->len; i++) {
    const TfDataFact *fact = &g_array_index(facts, TfDataFact, i);
    g_autofree char *detail = tf_describe_data_fact(builder->evidence, fact);

    if (i == 0 || fact->source != fact[-1].source) {
      card = tf_pane_add_box(section, GTK_ORIENTATION_VERTICAL, TF_PANE_SPACING);
      gtk_widget_add_css_class(GTK_WIDGET(card), "card");
      tf_pane_add_text(card, builder->problem->sources[fact->source].name, "caption-heading");
    }
    if (fact->object == TF_NONE) {
      tf_pane_add_text(card, detail, NULL);
      continue;
    }

    GtkBox *lines = tf_pane_add_box(card, GTK_ORIENTATION_VERTICAL, 0);
    tf_pane_add_object(lines, &builder->problem->types[fact->type], fact->object);
    tf_pane_add_help(lines, detail);
  }
  if (facts->len == 0)
    tf_pane_add_help(
        section, builder->candidates->question == TF_QUESTION_LIST
                     ? _("Nothing in your files ties it to the list directly, so the score rests "
                         "on indirect patterns.")
                     : _("Nothing in your files ties the two together directly, so the score rests "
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
    g_autofree char *detail = tf_describe_module_link(builder->candidates, link);

    gtk_widget_add_css_class(GTK_WIDGET(lines), "card");
    tf_pane_add_text(lines, title, NULL);
    tf_pane_add_help(lines, detail);
  }
  tf_pane_add_help(section, _("The Explore page lists the contents of each module."));
}

static void
add_neighbours(SectionBuilder *builder, guint side)
{
  const GArray *neighbours = builder->evidence->ends[side].neighbours;

  if (neighbours->len == 0)
    return;

  g_autofree char *title = tf_name_neighbours(builder->evidence, side, TRUE);
  g_autofree char *help = tf_explain_neighbours(builder->evidence, side);
  GtkBox *section = tf_pane_add_section(builder->box, title);
  TfProblemType type =
      tf_get_linked_type(builder->evidence->results, builder->evidence->results->candidates, side);
  for (guint i = 0; i < neighbours->len; i++) {
    const TfNeighbour *neighbour = &g_array_index(neighbours, TfNeighbour, i);
    GtkBox *line = tf_pane_add_box(section, GTK_ORIENTATION_HORIZONTAL, TF_PANE_SPACING);
    g_autofree char *numbers = tf_format_neighbour(builder->evidence, side, neighbour);

    tf_pane_add_object(line, &type, neighbour->object);
    gtk_box_append(line, tf_pane_new_number(numbers));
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
add_measure(GtkBox *section, const TfTermMeasures *term, TfMeasure measure, TfQuestion question)
{
  const TfChoice *choice = tf_measure_get_choice(measure, question);
  double value = tf_term_measures_get(term, measure);

  if (isnan(value))
    return;

  GtkBox *lines = tf_pane_add_box(section, GTK_ORIENTATION_VERTICAL, 0);
  GtkBox *line = tf_pane_add_box(lines, GTK_ORIENTATION_HORIZONTAL, TF_PANE_SPACING);
  g_autofree char *number = g_strdup_printf("%.2f", value);
  tf_pane_add_text(line, _(choice->title), NULL);
  gtk_box_append(line, tf_pane_new_number(number));
  tf_pane_add_help(lines, _(choice->help));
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
  gboolean is_like_known = item->is_annotated || quality->question == TF_QUESTION_LIST;
  const TfHoldoutMetrics *metrics =
      tf_quality_get_metrics(quality, basis, is_like_known ? TF_HOLDOUT_PAIRS : TF_HOLDOUT_OBJECTS);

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
  gboolean is_list = quality->question == TF_QUESTION_LIST && basis == TF_RATE_FROM_HIDDEN;

  if (is_list && hidden == 0)
    return;

  GtkBox *section =
      tf_pane_add_section(builder->box, is_list                      ? _("The Check of This List")
                                        : basis == TF_RATE_FROM_TIME ? _("Against Time")
                                                                     : _("On Hidden Pairs"));
  g_autofree char *text =
      is_list ? g_strdup_printf(_("How well the listed %s were found again when they were hidden."),
                                builder->nouns.rows)
              : describe_term_check(basis, hidden, builder->nouns.column);

  tf_pane_add_help(section, text);
  if (hidden == 0)
    return;
  add_measure(section, term, TF_MEASURE_AVERAGE_PRECISION, quality->question);
  add_measure(section, term, TF_MEASURE_AUROC, quality->question);
  if (hidden < FEW_HIDDEN)
    tf_pane_add_help(section, is_list ? _("With so short a list, these figures are rough.")
                                      : _("With so few pairs, these figures are rough."));
  else if (term->auroc < POOR_AUROC)
    tf_pane_add_text(section, _("That is little better than chance: be wary of this candidate."),
                     "warning");
}

/* The margin is that of all columns together, which can be far from this one's. */
static void
add_column_errors(SectionBuilder *builder, const TfValueCheck *check)
{
  const TfCandidate *item = builder->item;
  const TfValueMetrics *metrics =
      &check->by_kind[item->is_annotated ? TF_HOLDOUT_PAIRS : TF_HOLDOUT_OBJECTS];

  if (item->column >= metrics->n_columns || metrics->columns[item->column].hidden < FEW_HIDDEN)
    return;

  const TfColumnErrors *errors = &metrics->columns[item->column];
  GtkBox *section = tf_pane_add_section(builder->box, _("On Hidden Values"));
  g_autofree char *text =
      g_strdup_printf(ngettext("The error (RMSE) on %s hidden value of this %s.",
                               "The error (RMSE) on %s hidden values of this %s.", errors->hidden),
                      tf_text_count(errors->hidden).text, builder->nouns.column);
  add_value(builder, section, _("Model"), errors->rmse);
  add_value(builder, section, _("Row and column means"), errors->baseline_rmse);
  tf_pane_add_help(section, text);
}

static void
add_sections(SectionBuilder *builder, const TfCandidateView *view, const TfQuality *quality)
{
  TfQuestion question = builder->candidates->question;

  if (builder->problem)
    add_shares(builder);
  if (question == TF_QUESTION_ASSOCIATIONS)
    add_known_scores(builder);
  if (question == TF_QUESTION_MEASUREMENTS) {
    add_means(builder);
  } else if (builder->problem) {
    add_modules(builder);
    add_facts(builder);
  }
  for (guint side = 0; side < TF_N_SIDES; side++)
    add_neighbours(builder, side);
  if (builder->problem)
    add_weights(builder);
  if (builder->problem && tf_candidate_column_applies(view->results, TF_COLUMN_VOTES))
    add_votes(builder, view->filter.rule);
  /* No pair of a new column can be hidden, and within one type a column stands for nothing. */
  if (!quality || builder->item->is_column_new || tf_candidates_have_one_type(builder->candidates))
    return;
  if (quality->values)
    add_column_errors(builder, quality->values);
  else
    add_term_quality(builder, quality);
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
      .candidates = evidence->results->candidates,
      .item = item,
      .problem = model ? model->problem : NULL,
      .nouns = tf_nouns_make_from(evidence->results->candidates, evidence->side),
  };

  tf_context_sections_add(builder.box, view, item);
  if (!isnan(item->score))
    add_sections(&builder, view, quality);
  tf_nouns_clear(&builder.nouns);
  return GTK_WIDGET(builder.box);
}
