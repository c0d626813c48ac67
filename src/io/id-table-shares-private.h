/* Divides the columns of an ID table that mix the IDs of several databases. The number 7157 means
 * one gene at NCBI and another at HGNC, so a mapping must be able to take one database alone. */

#pragma once

#include "io/id-table.h"

/* A column that tells the kind of an alias has at most this many different values. */
#define TF_MOST_ALIAS_KINDS 1000

/* Appends a column for each database of a column of cross-references such as
 * "MIM:191170|Ensembl:ENSG00000141510", and for each kind of alias of a long table, whose rows it
 * also merges. In a column with up to TF_MOST_ALIAS_KINDS different values, equal cells must have
 * equal offsets. */
void tf_id_table_add_shares(TfIdTable *table);
