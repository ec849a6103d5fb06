// SPDX-License-Identifier: GPL-2.0-only

#include "source.h"

#define NAME_LETTERS \
	"0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ,._+-"

/* The newest first */
#define for_each_edit(at, change, node) \
	for (const struct property *(at) = (node)->properties; \
	     (at) != old_properties(change, node); (at) = (at)->older)

static bool is_new(const struct change *change, const struct node *node)
{
	return !node_in(change->before, node);
}

static const struct property *old_properties(const struct change *change, const struct node *node)
{
	return is_new(change, node) ? NULL : node_in(change->before, node)->properties;
}

/* Unless a later edit replaced it, or it deletes what cannot be there */
static bool holds(const struct change *change, const struct node *node, const struct property *edit)
{
	if (edit->form == FORM_REMARK)
		return true;

	for (const struct property *later = node->properties; later != edit; later = later->older)
		if (!strcmp(later->name, edit->name))
			return false;

	if (edit->form == FORM_ERASURE)
		return !is_new(change, node);

	return edit->value || has(node_in(change->before, node), edit->name);
}

bool is_edited(const struct change *change, const struct node *node)
{
	for_each_edit(edit, change, node)
		if (holds(change, node, edit))
			return true;

	return false;
}

/* Whether an edit's cells name it */
static bool is_target(const struct change *change, const struct node *target)
{
	for_each_node(node, change->after)
		for_each_edit(edit, change, node)
			for (int i = 0; i < edit->num_references; i++)
				if (edit->references[i].to == target && holds(change, node, edit))
					return true;

	return false;
}

/* An overlay may label a node, but that gives it a new phandle, so it must have none. */
static bool gets_label(const struct change *change, const struct node *node)
{
	return change->style == STYLE_OVERLAY && node->phandle && !node->label && node->parent &&
	       (is_new(change, node) || !node_in(change->before, node)->phandle) &&
	       is_target(change, node);
}

/* It is written inside its parent. A timing is, so that cmo-timing can read it there. */
static bool is_nested(const struct change *change, const struct node *node)
{
	return is_new(change, node) || gets_label(change, node) ||
	       (is_named(node, "panel-timing") && is_edited(change, node));
}

static bool is_gone(const struct change *change, const struct node *old)
{
	return node_in(change->after, old)->deleted;
}

/* Of the children that erase_device() has made and removed, the one after @last */
static const struct node *next_erased(const struct change *change, const struct node *node,
				      const struct node *last)
{
	const struct node *at = last ? last + 1 : change->after->nodes + change->before->count;

	for (; at < change->after->nodes + change->after->count; at++)
		if (at->deleted && at->parent == node)
			return at;

	return NULL;
}

static bool is_printed(const struct change *change, const struct node *node)
{
	if (next_erased(change, node, NULL))
		return true;
	for_each_child(child, node)
		if (is_nested(change, child))
			return true;
	for_each_child(old, node_in(change->before, node))
		if (is_gone(change, old))
			return true;

	return is_edited(change, node) || is_nested(change, node);
}

static void indent(int depth)
{
	while (depth--)
		putchar('\t');
}

/* The number keeps it apart from the others, and from any that an earlier overlay left. */
static struct text new_label(const struct node *node)
{
	const struct node *symbols = child_named(node->tree->nodes, "__symbols__");
	int number = node - node->tree->nodes;
	struct text label;

	do {
		label = text_of("cmo_%.20s_%d", node->name, number);
		for (char *c = label.s; *c; c++)
			*c = isalnum((unsigned char)*c) ? *c : '_';
		number += node->tree->count;
	} while (has(symbols, label.s));

	return label;
}

static void print_reference(const struct change *change, const struct reference *reference)
{
	const struct node *to = reference->to;

	if (!to)
		fputs("<0", stdout);
	else if (change->style == STYLE_PATHS)
		printf("<&{%s}", to->path);
	else
		printf("<&%s", to->label ?: new_label(to).s);

	for (unsigned int i = 0; i < reference->count; i++)
		printf(" %u", reference->arguments[i]);
	putchar('>');
}

static void print_references(const struct change *change, const struct property *edit, int depth)
{
	for (int i = 0; i < edit->num_references; i++) {
		putchar(edit->num_references > 1 ? '\n' : ' ');
		indent(edit->num_references > 1 ? depth + 1 : 0);
		print_reference(change, &edit->references[i]);
		putchar(i + 1 < edit->num_references ? ',' : ';');
		if (edit->references[i].comment)
			printf(" /* %s */", edit->references[i].comment);
	}
	puts(edit->num_references ? "" : " <>;");
}

static void print_values(const struct node *node, const struct property *edit)
{
	const char *name = edit->name;

	if (edit->form == FORM_STRINGS)
		for (int i = 0; string(node, name, i); i++)
			printf("%s \"%s\"", i ? "," : "", string(node, name, i));
	else if (edit->form == FORM_WIDE_CELLS)
		for (int i = 0; i < count_cells(node, name); i += 2)
			printf("%s /bits/ 64 <%llu>", i ? "," : "", wide_cell(node, name, i / 2));
	else if (edit->form == FORM_HEX_CELLS)
		for (int i = 0; i < count_cells(node, name); i++)
			printf("%s%#x%s", i ? " " : " <", cell(node, name, i),
			       i + 1 < count_cells(node, name) ? "" : ">");
	else
		for (int i = 0; i < count_cells(node, name); i++)
			printf("%s <%u>", i ? "," : "", cell(node, name, i));
	puts(";");
}

/* The oldest first, up to @edit */
static void print_edits(const struct change *change, const struct node *node,
			const struct property *edit, int depth)
{
	if (edit == old_properties(change, node))
		return;

	print_edits(change, node, edit->older, depth);
	if (!holds(change, node, edit))
		return;

	indent(depth);
	if (edit->form == FORM_REMARK) {
		printf("/* %s */\n", (const char *)edit->value);
	} else if (!edit->value) {
		printf("/delete-property/ %s;\n", edit->name);
	} else if (edit->form == FORM_REFERENCES) {
		printf("%s =", edit->name);
		print_references(change, edit, depth);
	} else {
		printf("%s%s", edit->name, edit->length ? " =" : "");
		print_values(node, edit);
	}
}

static void print_head(const struct change *change, const struct node *node)
{
	if (gets_label(change, node))
		printf("%s: ", new_label(node).s);

	if (is_nested(change, node))
		printf("%s {\n", node->name);
	else if (change->style == STYLE_LABELS)
		printf("&%s {\n", node->label);
	else
		printf("&{%s} {\n", node->path);
}

void print_node(const struct change *change, const struct node *node, int depth)
{
	bool is_empty = !is_edited(change, node);

	indent(depth);
	print_head(change, node);
	print_edits(change, node, node->properties, depth + 1);

	for_each_child(old, node_in(change->before, node)) {
		if (is_gone(change, old)) {
			indent(depth + 1);
			printf("/delete-node/ %s;\n", old->name);
			is_empty = false;
		}
	}

	for (const struct node *old = NULL; (old = next_erased(change, node, old));) {
		indent(depth + 1);
		printf("/delete-node/ %s; /* if an earlier block added it */\n", old->name);
		is_empty = false;
	}

	for_each_child(child, node) {
		if (is_nested(change, child)) {
			fputs(is_empty ? "" : "\n", stdout);
			print_node(change, child, depth + 1);
			is_empty = false;
		}
	}

	indent(depth);
	puts("};");
}

void print_change(const struct change *change)
{
	for_each_node(node, change->after) {
		if (is_printed(change, node) && !is_nested(change, node)) {
			putchar('\n');
			print_node(change, node, 0);
		}
	}
}

/* Real boards break the specification's limit on the length, so only the letters count. */
static bool is_legal(const char *name)
{
	size_t length = strspn(name, NAME_LETTERS);

	if (length && name[length] == '@')
		length += 1 + strspn(name + length + 1, NAME_LETTERS);

	return length && !name[length];
}

const struct node *has_bad_name(const struct change *change)
{
	for_each_node(bad, change->before) {
		if (!bad->parent || is_legal(bad->name))
			continue;
		if (is_gone(change, bad))
			return bad;

		for_each_node(node, change->after)
			if (is_within(node, node_in(change->after, bad)) &&
			    (is_printed(change, node) || is_target(change, node)))
				return bad;
	}

	return NULL;
}

const struct node *lacks_label(const struct change *change)
{
	for_each_node(node, change->after) {
		for_each_edit(edit, change, node) {
			for (int i = 0; i < edit->num_references; i++) {
				const struct node *to = edit->references[i].to;

				if (to && !to->label && holds(change, node, edit) &&
				    !gets_label(change, to))
					return to;
			}
		}
	}

	return NULL;
}
