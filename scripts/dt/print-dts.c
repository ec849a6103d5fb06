// SPDX-License-Identifier: GPL-2.0-only

#include "dt/print-dts.h"
#include "dt/wrap.h"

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
bool needs_label(const struct change *change, const struct node *node)
{
	if (change->overlay && !is_new(change, node) && node_in(change->before, node)->phandle)
		return false;

	return (change->overlay || change->labels) && node->phandle && !node->label &&
	       node->parent && is_target(change, node);
}

static bool has_new_label(const struct change *change, const struct node *node)
{
	return node->label && (is_new(change, node) || !node_in(change->before, node)->label);
}

/* It is written inside its parent. A timing is, so that cmo-timing can read it there. */
static bool is_nested(const struct change *change, const struct node *node)
{
	return is_new(change, node) || has_new_label(change, node) ||
	       (is_named(node, "panel-timing") && is_edited(change, node)) ||
	       (change->labels && node->parent && !node->label);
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
		if (is_nested(change, child) && is_printed(change, child))
			return true;
	for_each_child(old, node_in(change->before, node))
		if (is_gone(change, old))
			return true;

	return is_edited(change, node) || is_new(change, node) || has_new_label(change, node);
}

/* Lines of paths are long anyway, so only those of labels are broken. */
static void make_room(struct page *page, const struct change *change, size_t columns, int depth)
{
	if (change->labels && !has_room(page, 1 + columns))
		start_line(page, depth);
	else
		print(page, " ");
}

static void print_reference(struct page *page, const struct change *change,
			    const struct reference *reference)
{
	const struct node *to = reference->to;

	if (!to)
		print(page, "<0");
	else if (to->label && (change->overlay || change->labels))
		print(page, "<&%s", to->label);
	else
		print(page, "<&{%s}", to->path);

	for (unsigned int i = 0; i < reference->count; i++)
		print(page, " %u", reference->arguments[i]);
	print(page, ">");
}

static void print_references(struct page *page, const struct change *change,
			     const struct property *edit, int depth)
{
	for (int i = 0; i < edit->num_references; i++) {
		const char *comment = edit->references[i].comment;

		if (edit->num_references > 1)
			start_line(page, depth + 1);
		else
			print(page, " ");
		print_reference(page, change, &edit->references[i]);
		print(page, i + 1 < edit->num_references ? "," : ";");
		if (comment) {
			make_room(page, change, strlen("/*  */") + strlen(comment), depth + 1);
			print(page, "/* %s */", comment);
		}
	}
	print(page, edit->num_references ? "\n" : " <>;\n");
}

/* With the punctuation that follows it */
static struct text number_at(const struct node *node, const struct property *edit, int index,
			     bool is_last)
{
	if (edit->form == FORM_HEX_CELLS)
		return text_of("%s%#x%s", index ? "" : "<", cell(node, edit->name, index),
			       is_last ? ">;" : "");
	if (edit->form == FORM_WIDE_CELLS)
		return text_of("/bits/ 64 <%llu>%c", wide_cell(node, edit->name, index / 2),
			       is_last ? ';' : ',');

	return text_of("<%u>%c", cell(node, edit->name, index), is_last ? ';' : ',');
}

static void print_values(struct page *page, const struct change *change, const struct node *node,
			 const struct property *edit, int depth)
{
	const char *name = edit->name, *text;

	if (edit->form == FORM_STRINGS) {
		for (int i = 0; (text = string(node, name, i)); i++) {
			make_room(page, change, strlen("\"\",") + strlen(text), depth + 1);
			print(page, "\"%s\"%c", text, string(node, name, i + 1) ? ',' : ';');
		}
	} else {
		int step = edit->form == FORM_WIDE_CELLS ? 2 : 1;
		int count = count_cells(node, name);

		for (int i = 0; i < count; i += step) {
			struct text number = number_at(node, edit, i, i + step >= count);

			make_room(page, change, strlen(number.s), depth + 1);
			print(page, "%s", number.s);
		}
	}
	print(page, "\n");
}

/* The oldest first, up to @edit */
static void print_edits(struct page *page, const struct change *change, const struct node *node,
			const struct property *edit, int depth)
{
	if (edit == old_properties(change, node))
		return;

	print_edits(page, change, node, edit->older, depth);
	if (!holds(change, node, edit))
		return;

	if (edit->form == FORM_REMARK) {
		print_comment(page, edit->value, depth);
		return;
	}

	start_line(page, depth);
	if (!edit->value) {
		print(page, "/delete-property/ %s;\n", edit->name);
	} else if (edit->form == FORM_REFERENCES) {
		print(page, "%s =", edit->name);
		print_references(page, change, edit, depth);
	} else if (edit->form != FORM_STRINGS && !count_cells(node, edit->name)) {
		print(page, "%s;\n", edit->name);
	} else {
		print(page, "%s =", edit->name);
		print_values(page, change, node, edit, depth);
	}
}

static void print_head(struct page *page, const struct change *change, const struct node *node)
{
	if (has_new_label(change, node))
		print(page, "%s: ", node->label);

	if (is_nested(change, node))
		print(page, "%s {\n", node->name);
	else if (change->labels && node->parent)
		print(page, "&%s {\n", node->label);
	else if (change->labels && !change->overlay)
		print(page, "/ {\n");
	else
		print(page, "&{%s} {\n", node->path);
}

void print_node(const struct change *change, const struct node *node, int depth)
{
	struct page lines = { 0 }, *page = &lines;
	bool is_empty = !is_edited(change, node);

	start_line(page, depth);
	print_head(page, change, node);
	print_edits(page, change, node, node->properties, depth + 1);

	for_each_child(old, node_in(change->before, node)) {
		if (is_gone(change, old)) {
			start_line(page, depth + 1);
			print(page, "/delete-node/ %s;\n", old->name);
			is_empty = false;
		}
	}

	for (const struct node *old = NULL; (old = next_erased(change, node, old));) {
		start_line(page, depth + 1);
		print(page, "/delete-node/ %s; /* if an earlier block added it */\n", old->name);
		is_empty = false;
	}

	for_each_child(child, node) {
		if (is_nested(change, child) && is_printed(change, child)) {
			if (!is_empty)
				print(page, "\n");
			print_node(change, child, depth + 1);
			is_empty = false;
		}
	}

	start_line(page, depth);
	print(page, "};\n");
}

void print_change(const struct change *change)
{
	for_each_node(node, change->after) {
		if (!is_nested(change, node) && is_printed(change, node)) {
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
				    !needs_label(change, to))
					return to;
			}
		}
	}

	return NULL;
}
