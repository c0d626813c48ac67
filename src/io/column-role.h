/* Defines the roles that the columns of a table can have, and stores them in the read options. */

#pragma once

#include "io/read-options.h"

typedef enum {
  TF_COLUMN_ANNOTATION, /* left out */
  TF_COLUMN_ID,         /* of the objects that become rows */
  TF_COLUMN_NAME,       /* their display name */
  TF_COLUMN_ALIAS,      /* another ID of theirs */
  TF_COLUMN_PARTNER,    /* the IDs that become columns */
  TF_COLUMN_PARTNER_LIST,
  TF_COLUMN_PARTNER_NAME,
  TF_COLUMN_PARTNER_ALIAS,
  TF_COLUMN_VALUE,       /* of the pair on its line */
  TF_COLUMN_MEASUREMENT, /* becomes a column of a matrix */
  TF_COLUMN_QUALIFIER,   /* NOT in it denies the line's pair */
  TF_COLUMN_MEMBERS,     /* of the list that its heading names, or else the file's name */
  TF_COLUMN_LINK,        /* both ends in one cell, as in "TP53 (binds) MDM2" */
  TF_N_COLUMN_ROLES,
} TfColumnRole;

/* This NULL-terminated array has the stable key of each role. */
extern const char *const tf_column_role_keys[];

/* Each returns translated text: a word or two, and a sentence on what the role does. */
const char *tf_column_role_get_title(TfColumnRole role);
const char *tf_column_role_get_help(TfColumnRole role);

/* Returns a new array of `count` roles, from the `roles` of `options`, which must be set. */
TfColumnRole *tf_column_roles_from_options(const TfReadOptions *options, guint count);

/* Sets the `roles` and the `layout` of `options` from `count` roles, of which there is at least
 * one. It also sets `headings` from as many `headings`, or to NULL if that is NULL. */
void tf_column_roles_to_options(const TfColumnRole *roles, guint count, char *const *headings,
                                TfReadOptions *options);

/* Returns the layout that reads a table with these roles. */
TfLayout tf_column_roles_get_layout(const TfColumnRole *roles, guint count);

/* Returns the first column with `role`, or TF_NONE. */
guint tf_column_roles_find(const TfColumnRole *roles, guint count, TfColumnRole role);

/* Gives `column` the role, and changes the other columns as far as that requires. A column that
 * held a role which only one can have loses it, and a partner ends a matrix's measurements. */
void tf_column_roles_assign(TfColumnRole *roles, guint count, guint column, TfColumnRole role);
