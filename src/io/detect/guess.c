#include "io/detect/guess.h"

#include "io/condition.h"

static void
free_guess(gpointer data)
{
  TfGuess *guess = data;

  g_free(guess->roles);
  g_ptr_array_unref(guess->conditions);
  g_free(guess);
}

GPtrArray *
tf_guesses_new(void)
{
  return g_ptr_array_new_with_free_func(free_guess);
}

TfGuess *
tf_guesses_add(GPtrArray *guesses, const TfTableProfile *profile)
{
  TfGuess *guess = g_new0(TfGuess, 1);

  guess->roles = g_new0(TfColumnRole, profile->width + 1);
  guess->conditions = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(guesses, guess);
  return guess;
}

void
tf_guess_add_condition(TfGuess *guess, const TfTableProfile *profile, guint column,
                       const char *test)
{
  g_autofree char *name = tf_condition_name_column(profile->headings, column);

  g_ptr_array_add(guess->conditions, g_strconcat(name, test, NULL));
}

/* NA among accessions or numbers is no ID, and neither is an NA that comes again and again. */
static gboolean
has_missing_ids(const TfGuess *guess, const TfTableProfile *profile)
{
  for (guint c = 0; c < profile->width; c++) {
    const TfColumnProfile *column = &profile->columns[c];
    TfColumnRole role = guess->roles[c];

    if (column->no_ids > 0 &&
        (role == TF_COLUMN_PARTNER_LIST || role == TF_COLUMN_MEMBERS ||
         ((role == TF_COLUMN_ID || role == TF_COLUMN_PARTNER) &&
          (column->kind || column->is_prose || !tf_column_is_text(column) ||
           (column->no_ids > 2 && column->no_ids * tf_column_get_distinct_share(column) > 2)))))
      return TRUE;
  }
  return FALSE;
}

static gboolean
has_condition_on(char **conditions, const char *added)
{
  g_auto(TfCondition) wanted = {0};

  tf_condition_parse(&wanted, added, NULL);
  for (; conditions && *conditions; conditions++) {
    g_auto(TfCondition) given = {0};

    if (tf_condition_parse(&given, *conditions, NULL) &&
        !g_ascii_strcasecmp(given.column, wanted.column))
      return TRUE;
  }
  return FALSE;
}

void
tf_guess_to_options(const TfGuess *guess, const TfTableProfile *profile, TfReadOptions *options)
{
  g_auto(GStrv) given = g_strdupv(options->where);

  tf_column_roles_to_options(guess->roles, profile->width,
                             profile->has_header ? profile->headings : NULL, options);
  if (!options->id_split)
    options->id_split = g_strdup(guess->id_split);
  if (!options->partner_split)
    options->partner_split = g_strdup(guess->partner_split);
  options->na_is_missing |= has_missing_ids(guess, profile);
  for (guint i = 0; i < guess->conditions->len; i++)
    if (!has_condition_on(given, guess->conditions->pdata[i]))
      tf_read_options_add_condition(options, guess->conditions->pdata[i], NULL);
}
