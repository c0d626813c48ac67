#include "config.h"

#include "app/pages/predictions/evidence-sections.h"

#include "app/pages/predictions/score-strip.h"
#include "app/widgets/accessible.h"
#include "predict/candidate-text.h"

#include <glib/gi18n.h>

#define SECTION_SPACING 18
#define LINE_SPACING 6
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

static GtkWidget *
add_text(GtkBox *box, const char *text, const char *style)
{
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                  "wrap-mode", PANGO_WRAP_WORD_CHAR, "hexpand", TRUE, NULL);

  if (style)
    gtk_widget_add_css_class(label, style);
  gtk_box_append(box, label);
  return label;
}

static void
add_help(GtkBox *box, const char *text)
{
  gtk_widget_add_css_class(add_text(box, text, "caption"), "dim-label");
}

static void
add_object(GtkBox *box, const TfProblemType *type, guint object)
{
  g_autofree char *markup = tf_format_link_and_label(type, object);

  gtk_label_set_markup(GTK_LABEL(add_text(box, NULL, NULL)), markup);
}

static GtkBox *
add_box(GtkBox *parent, GtkOrientation orientation, int spacing)
{
  GtkWidget *box = gtk_box_new(orientation, spacing);

  gtk_box_append(parent, box);
  return GTK_BOX(box);
}

static GtkBox *
add_section(SectionBuilder *builder, const char *heading)
{
  GtkBox *section = add_box(builder->box, GTK_ORIENTATION_VERTICAL, LINE_SPACING);

  add_text(section, heading, "heading");
  return section;
}

static GtkWidget *
new_number_label(const char *text)
{
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 1.0, "valign", GTK_ALIGN_START, NULL);

  gtk_widget_add_css_class(label, "numeric");
  return label;
}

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
  gtk_grid_attach(grid, new_number_label(tf_format_score(share).text), 2, line, 1, 1);
}

static void
add_shares(SectionBuilder *builder)
{
  const GArray *shares = builder->evidence->shares;
  GtkBox *section = add_section(builder, _("Where the Score Comes From"));
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 3, "column-spacing", 9, NULL);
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
  if (fabs(rest) >= SMALLEST_SHARE * largest)
    add_share(grid, line, _("Everything else"), rest, largest);
  gtk_box_append(section, GTK_WIDGET(grid));

  g_autofree char *help = g_strdup_printf(
      _("The parts add up to the score, %s. A negative one speaks against the pair."),
      tf_format_score(builder->item->score).text);
  add_help(section, help);
}

static void
add_facts(SectionBuilder *builder)
{
  const GArray *facts = builder->evidence->facts;
  GtkBox *section = add_section(builder, _("Evidence in Your Data"));
  GtkBox *card = NULL;

  for (guint i = 0; i < facts->len; i++) {
    const TfDataFact *fact = &g_array_index(facts, TfDataFact, i);
    g_autofree char *detail = tf_describe_data_fact(builder->evidence->results->candidates, fact);

    if (i == 0 || fact->source != fact[-1].source) {
      card = add_box(section, GTK_ORIENTATION_VERTICAL, LINE_SPACING);
      gtk_widget_add_css_class(GTK_WIDGET(card), "card");
      add_text(card, builder->problem->sources[fact->source].name, "caption-heading");
    }

    GtkBox *lines = add_box(card, GTK_ORIENTATION_VERTICAL, 0);
    add_object(lines, &builder->problem->types[fact->type], fact->object);
    add_help(lines, detail);
  }
  if (facts->len == 0)
    add_help(section, _("Nothing in your files ties the two together directly, so the score rests "
                        "on indirect patterns."));
}

static void
add_neighbours(SectionBuilder *builder)
{
  const GArray *neighbours = builder->evidence->neighbours;

  if (neighbours->len == 0)
    return;

  GtkBox *section = add_section(builder, _("Similar and Already Known"));
  g_autofree char *help =
      g_strdup_printf(_("The %s known for this %s that the model finds most like this one, from 0 "
                        "(unrelated) to 1 (the same)."),
                      builder->nouns.rows, builder->nouns.column);
  for (guint i = 0; i < neighbours->len; i++) {
    const TfNeighbour *neighbour = &g_array_index(neighbours, TfNeighbour, i);
    GtkBox *line = add_box(section, GTK_ORIENTATION_HORIZONTAL, LINE_SPACING);
    g_autofree char *similarity = g_strdup_printf("%.2f", neighbour->similarity);

    add_object(line, &builder->evidence->results->candidates->row_type, neighbour->row);
    gtk_box_append(line, new_number_label(similarity));
  }
  add_help(section, help);
}

static void
add_known_scores(SectionBuilder *builder)
{
  GArray *known = builder->evidence->known_scores;
  GtkBox *section = add_section(builder, _("Among the Known Pairs"));
  guint n_below = 0;

  if (known->len == 0) {
    g_autofree char *text = g_strdup_printf(_("No other %s is known for this %s."),
                                            builder->nouns.row, builder->nouns.column);

    add_help(section, text);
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
  add_help(section, text);
}

/* The section explains the votes, since few votes beside a high score would look like a
 * contradiction. */
static void
add_votes(SectionBuilder *builder, TfRule rule)
{
  const TfResults *results = builder->evidence->results;
  guint votes = builder->item->votes[rule];
  guint members = results->candidates->n_members;
  GtkBox *section = add_section(builder, _("A Second Opinion"));
  g_autofree char *count =
      g_strdup_printf(ngettext("%u of %u members puts it above the average known pair.",
                               "%u of %u members put it above the average known pair.", votes),
                      votes, members);

  add_text(section, count, NULL);
  if (results->model->stacker && results->model->scaled_problem->n_side_sources > 0) {
    g_autofree char *basis = g_strdup_printf(
        _("They go by the other sources alone, without the %s that are known for this %s."),
        builder->nouns.columns, builder->nouns.row);

    add_help(section, basis);
  }
  if (votes < tf_candidates_get_majority(results->candidates))
    add_help(section, _("That is a strict test, and many true pairs fail it. The hit rate is the "
                        "figure that was checked."));
}

static void
add_measure(GtkBox *section, const TfTermMeasures *term, TfMeasure measure)
{
  double value = tf_term_measures_get(term, measure);

  if (isnan(value))
    return;

  GtkBox *lines = add_box(section, GTK_ORIENTATION_VERTICAL, 0);
  GtkBox *line = add_box(lines, GTK_ORIENTATION_HORIZONTAL, LINE_SPACING);
  g_autofree char *number = g_strdup_printf("%.2f", value);
  add_text(line, _(tf_measure_choices[measure].title), NULL);
  gtk_box_append(line, new_number_label(number));
  add_help(lines, _(tf_measure_choices[measure].help));
}

/* Shows the measures of the pair's term from the hold-out that resembles the pair: a row with no
 * known pairs is like one whose pairs were all hidden. */
static void
add_term_quality(SectionBuilder *builder, const TfQuality *quality)
{
  const TfCandidate *item = builder->item;
  const TfHoldoutMetrics *metrics =
      &quality->holdout_metrics[item->is_annotated ? TF_HOLDOUT_PAIRS : TF_HOLDOUT_OBJECTS];
  const TfTermMeasures *term =
      item->column < metrics->n_terms ? &metrics->terms[item->column] : NULL;
  guint hidden = term ? term->hidden : 0;
  GtkBox *section = add_section(builder, _("On Held-Out Data"));
  g_autofree char *text =
      hidden == 0
          ? g_strdup_printf(_("The check hid no known pair of this %s, so how well it is predicted "
                              "was not measured."),
                            builder->nouns.column)
          : g_strdup_printf(ngettext("How well %s hidden pair of this %s was found again.",
                                     "How well %s hidden pairs of this %s were found again.",
                                     hidden),
                            tf_text_count(hidden).text, builder->nouns.column);

  add_help(section, text);
  if (hidden == 0)
    return;
  add_measure(section, term, TF_MEASURE_AVERAGE_PRECISION);
  add_measure(section, term, TF_MEASURE_AUROC);
  if (hidden < FEW_HIDDEN)
    add_help(section, _("With so few pairs, these figures are rough."));
  else if (term->auroc < POOR_AUROC)
    add_text(section, _("That is little better than chance: be wary of this candidate."),
             "warning");
}

GtkWidget *
tf_evidence_sections_new(const TfEvidence *evidence, const TfCandidate *item, TfRule rule,
                         const TfQuality *quality)
{
  const TfModel *model = evidence->results->model;
  SectionBuilder builder = {
      .box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, SECTION_SPACING)),
      .evidence = evidence,
      .item = item,
      .problem = model ? model->problem : NULL,
      .nouns = tf_nouns_make(evidence->results->candidates),
  };

  if (!isnan(item->score)) {
    if (model)
      add_shares(&builder);
    add_known_scores(&builder);
    if (model) {
      add_facts(&builder);
      add_neighbours(&builder);
      add_votes(&builder, rule);
    }
    if (quality)
      add_term_quality(&builder, quality);
  }
  tf_nouns_clear(&builder.nouns);
  return GTK_WIDGET(builder.box);
}
