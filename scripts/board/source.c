// SPDX-License-Identifier: GPL-2.0-only

#include "edit.h"
#include "source.h"

#define for_each_edit(at) \
	for (const struct edit *(at) = edits; (at) < edits + num_edits; (at)++)
#define for_each_clock(edit, clock) \
	for (int at = 0; next_reference((edit)->node, (edit)->name, "#clock-cells", &at, clock);)

static void indent(int depth)
{
	while (depth--)
		putchar('\t');
}

static void print_name(const struct node *node, bool by_label)
{
	if (by_label)
		printf("&%s", node->label);
	else
		printf("&{%s}", node->path);
}

static void print_clocks(const struct edit *edit, enum style style, int depth)
{
	struct reference clock;

	for_each_clock(edit, &clock) {
		putchar('\n');
		indent(depth + 1);
		putchar('<');
		if (clock.to)
			print_name(clock.to, style != STYLE_PATHS);
		else
			putchar('0');
		for (unsigned int i = 0; i < clock.count; i++)
			printf(" %u", clock.arguments[i]);
		fputs(at < count_cells(edit->node, edit->name) ? ">," : ">", stdout);
	}
}

static void print_edit(const struct edit *edit, enum style style, int depth)
{
	indent(depth);

	switch (edit->kind) {
	case EDIT_REMARK:
		printf("/* %s */\n", (char *)edit->value);
		return;
	case EDIT_DELETE:
		printf("/delete-property/ %s", edit->name);
		break;
	case EDIT_STRING:
		printf("%s = \"%s\"", edit->name, (char *)edit->value);
		break;
	case EDIT_CLOCKS:
		printf("%s =", edit->name);
		print_clocks(edit, style, depth);
		break;
	case EDIT_CELLS:
		printf("%s =", edit->name);
		for (int i = 0; i < count_cells(edit->node, edit->name); i++)
			printf("%s <%u>", i ? "," : "", cell(edit->node, edit->name, i));
	}
	puts(";");
}

/* Unless a later one replaced it */
static bool holds(const struct edit *edit)
{
	const struct property *now = edit->name ? property(edit->node, edit->name) : NULL;

	return !edit->name || (now ? now->value : NULL) == edit->value;
}

bool is_edited(const struct node *node)
{
	for_each_edit(edit)
		if (edit->node == node)
			return true;

	return false;
}

/* A node that an edit made can only be reached through its parent. */
static bool is_nested(const struct node *node)
{
	return is_named(node, "panel-timing");
}

static bool is_printed(const struct node *node)
{
	for_each_child(child, node)
		if (child->deleted || (is_nested(child) && is_edited(child)))
			return true;

	return is_edited(node);
}

void print_node(const struct node *node, enum style style, int depth)
{
	indent(depth);
	if (is_nested(node))
		fputs(strrchr(node->path, '/') + 1, stdout);
	else
		print_name(node, style == STYLE_LABELS);
	puts(" {");

	for_each_edit(edit)
		if (edit->node == node && holds(edit))
			print_edit(edit, style, depth + 1);

	for_each_child(child, node) {
		if (child->deleted) {
			indent(depth + 1);
			printf("/delete-node/ %s;\n", strrchr(child->path, '/') + 1);
		} else if (is_nested(child) && is_edited(child)) {
			putchar('\n');
			print_node(child, style, depth + 1);
		}
	}

	indent(depth);
	puts("};");
}

void print_edits(enum style style)
{
	for_each_node(node) {
		if (is_printed(node) && !is_nested(node)) {
			putchar('\n');
			print_node(node, style, 0);
		}
	}
}

const struct node *lacks_label(void)
{
	struct reference clock;

	for_each_edit(edit)
		if (edit->kind == EDIT_CLOCKS)
			for_each_clock(edit, &clock)
				if (clock.to && !clock.to->label)
					return clock.to;

	return NULL;
}
