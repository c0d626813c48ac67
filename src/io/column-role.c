#include "config.h"

#include "io/column-role.h"

#include "base/ids.h"

#include <glib/gi18n.h>

const char *const tf_column_role_keys[TF_N_COLUMN_ROLES + 1] = {
    "annotation",    "id",    "name",        "alias",     "partner", "partner-list", "partner-name",
    "partner-alias", "value", "measurement", "qualifier", "members", "link",         NULL,
};

static const struct {
  const char *title;
  const char *help;
} texts[TF_N_COLUMN_ROLES] = {
    {N_("Left Out"), N_("The column is not used.")},
    {N_("ID"), N_("It identifies the object of each line.")},
    {N_("Name"), N_("It is shown beside the ID.")},
    {N_("Alias"), N_("It is another ID of the same object.")},
    {N_("Partner"), N_("The ID is linked to it.")},
    {N_("List of Partners"), N_("The ID is linked to each item in the cell.")},
    {N_("Partner’s Name"), N_("It is shown beside the partner.")},
    {N_("Partner’s Alias"), N_("It is another ID of the partner.")},
    {N_("Value"), N_("It says how strong the link is.")},
    {N_("Measurement"), N_("It is a sample or another column of a matrix.")},
    {N_("Qualifier"), N_("A line with NOT in it is no link.")},
    {N_("List Members"), N_("The column is a list, named by its heading.")},
    {N_("Both Ends"), N_("Each cell holds a link, such as “TP53 (binds) MDM2”.")},
};

const char *
tf_column_role_get_title(TfColumnRole role)
{
  return _(texts[role].title);
}

const char *
tf_column_role_get_help(TfColumnRole role)
{
  return _(texts[role].help);
}

static TfColumnRole
parse_role(const char *key)
{
  TfColumnRole role = TF_N_COLUMN_ROLES - 1;

  while (role > TF_COLUMN_ANNOTATION && !g_str_equal(key, tf_column_role_keys[role]))
    role--;
  return role;
}

TfColumnRole *
tf_column_roles_from_options(const TfReadOptions *options, guint count)
{
  TfColumnRole *roles = g_new0(TfColumnRole, count + 1);
  TfColumnRole role = TF_COLUMN_ANNOTATION;
  char **key = options->roles;

  for (guint c = 0; c < count; c++) {
    if (*key)
      role = parse_role(*key++);
    roles[c] = role;
  }
  return roles;
}

guint
tf_column_roles_find(const TfColumnRole *roles, guint count, TfColumnRole role)
{
  for (guint c = 0; c < count; c++)
    if (roles[c] == role)
      return c;
  return TF_NONE;
}

static gboolean
makes_pairs(TfColumnRole role)
{
  return role == TF_COLUMN_PARTNER || role == TF_COLUMN_PARTNER_LIST || role == TF_COLUMN_LINK;
}

TfLayout
tf_column_roles_get_layout(const TfColumnRole *roles, guint count)
{
  TfLayout layout = TF_LAYOUT_ID_LIST;

  for (guint c = 0; c < count; c++) {
    if (makes_pairs(roles[c]))
      return TF_LAYOUT_EDGE_LIST;
    if (roles[c] == TF_COLUMN_MEASUREMENT)
      layout = TF_LAYOUT_MATRIX;
  }
  return layout;
}

/* Returns whether columns that the file gains later may share the role of its last ones. */
static gboolean
extends_to_new_columns(const TfColumnRole *roles, guint count)
{
  TfColumnRole last = roles[count - 1];

  return last == TF_COLUMN_ANNOTATION || last == TF_COLUMN_MEASUREMENT ||
         last == TF_COLUMN_MEMBERS ||
         (count > 2 && roles[count - 2] == last &&
          (last == TF_COLUMN_ID || last == TF_COLUMN_PARTNER));
}

void
tf_column_roles_to_options(const TfColumnRole *roles, guint count, char *const *headings,
                           TfReadOptions *options)
{
  g_autoptr(GStrvBuilder) keys = g_strv_builder_new();
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  gboolean extends = extends_to_new_columns(roles, count);
  guint listed = count;

  while (extends && listed > 1 && roles[listed - 2] == roles[count - 1])
    listed--;
  for (guint c = 0; c < listed; c++) {
    g_strv_builder_add(keys, tf_column_role_keys[roles[c]]);
    if (headings)
      g_strv_builder_add(names, headings[c]);
  }
  if (!extends)
    g_strv_builder_add(keys, tf_column_role_keys[TF_COLUMN_ANNOTATION]);
  g_strfreev(options->roles);
  g_strfreev(options->headings);
  options->roles = g_strv_builder_end(keys);
  options->headings = headings ? g_strv_builder_end(names) : NULL;
  options->layout = tf_column_roles_get_layout(roles, count);
  options->id_column = options->partner_column = options->value_column = 0;
}

static gboolean
describes_partner(TfColumnRole role)
{
  return role == TF_COLUMN_PARTNER_NAME || role == TF_COLUMN_PARTNER_ALIAS;
}

/* Returns the role that a column keeps when another, whose role was `former`, gets `given`. */
static TfColumnRole
yield(TfColumnRole held, TfColumnRole given, TfColumnRole former)
{
  gboolean is_side = held == TF_COLUMN_ID || makes_pairs(held);
  gboolean leaves = FALSE;

  switch (given) {
  case TF_COLUMN_ID:
    if (held == TF_COLUMN_ID &&
        (former == TF_COLUMN_NAME || former == TF_COLUMN_ALIAS || former == TF_COLUMN_PARTNER))
      return former;
    leaves = held == TF_COLUMN_ID || held == TF_COLUMN_LINK || held == TF_COLUMN_MEMBERS ||
             ((held == TF_COLUMN_NAME || held == TF_COLUMN_ALIAS) && former != TF_COLUMN_NAME &&
              former != TF_COLUMN_ALIAS);
    break;
  case TF_COLUMN_PARTNER:
  case TF_COLUMN_PARTNER_LIST:
    if (held == TF_COLUMN_PARTNER && (describes_partner(former) || former == TF_COLUMN_ID))
      return former;
    leaves = makes_pairs(held) || held == TF_COLUMN_MEASUREMENT || held == TF_COLUMN_MEMBERS ||
             (describes_partner(held) && !describes_partner(former) && !makes_pairs(former));
    break;
  case TF_COLUMN_NAME:
    return held == given ? TF_COLUMN_ALIAS : held;
  case TF_COLUMN_PARTNER_NAME:
    return held == given ? TF_COLUMN_PARTNER_ALIAS : held;
  case TF_COLUMN_VALUE:
    leaves = held == given || held == TF_COLUMN_MEASUREMENT;
    break;
  case TF_COLUMN_MEASUREMENT:
    leaves = makes_pairs(held) || describes_partner(held) || held == TF_COLUMN_VALUE ||
             held == TF_COLUMN_MEMBERS;
    break;
  case TF_COLUMN_MEMBERS:
    return is_side && held != TF_COLUMN_LINK ? given : held == given ? held : TF_COLUMN_ANNOTATION;
  case TF_COLUMN_LINK:
    leaves = held != TF_COLUMN_VALUE && held != TF_COLUMN_QUALIFIER;
    break;
  default:
    break;
  }
  return leaves ? TF_COLUMN_ANNOTATION : held;
}

void
tf_column_roles_assign(TfColumnRole *roles, guint count, guint column, TfColumnRole role)
{
  TfColumnRole former = roles[column];

  for (guint c = 0; c < count && role != former; c++)
    roles[c] = c == column ? role : yield(roles[c], role, former);
}
