// SPDX-License-Identifier: GPL-2.0-only
/* Names the nodes that the source must label. The names are those of the includes in dts/. */

#include "dt/graph.h"
#include "cmo-doctor/fit/steps.h"

/* Its label or its name, as a part of a new label */
static struct text word_for(const struct node *node)
{
	struct text word = text_of("%.20s", node->label ?: node->name);

	word.s[strcspn(word.s, "@")] = '\0';
	for (char *c = word.s; *c; c++)
		*c = isalnum((unsigned char)*c) ? *c : '_';

	return word;
}

static const char *link_of(const struct node *panels_end)
{
	return has(panels_end->parent, ODD_MARK) ? "_odd" :
	       has(panels_end->parent, EVEN_MARK) ? "_even" : "";
}

static struct text endpoint_name(const struct node *end, const struct node *panel)
{
	const struct node *remote = remote_of(end);

	if (owner_of(end) == panel)
		return text_of("in%s", link_of(end));
	if (owner_of(remote) == panel)
		return text_of("out%s", link_of(remote));

	return text_of("%s_to_%s", word_for(owner_of(end)).s, word_for(owner_of(remote)).s);
}

static bool has_group(const struct node *user, const struct node *group)
{
	struct reference found;

	for (int at = 0; next_reference(user, "pinctrl-0", "", &at, &found);)
		if (found.to == group)
			return true;

	return false;
}

static struct text name_of(const struct node *node, const struct node *panel)
{
	const struct node *vcc = follow(panel, "power-supply");
	const struct node *backlight = follow(panel, "backlight");

	if (node == vcc || has_group(vcc, node))
		return text_of("vcc%s", node == vcc ? "" : "_pins");
	if (node == backlight || has_group(backlight, node))
		return text_of("backlight%s", node == backlight ? "" : "_pins");

	return owner_of(node) && remote_of(node) ? endpoint_name(node, panel) : word_for(node);
}

/* A node can have more labels than the one that the tree keeps for it. */
static bool is_taken(const struct tree *tree, const char *label)
{
	for_each_node(node, tree)
		if (node->label && !strcmp(node->label, label))
			return true;

	return has(tree->symbols, label);
}

void give_labels(struct tree *tree, const struct change *change, const struct node *panel)
{
	for_each_node(node, tree) {
		const char *plain, *label;

		if (!needs_label(change, node))
			continue;

		plain = tree_text(tree, "cmo_%s", name_of(node, panel).s);
		label = plain;
		for (int i = 2; is_taken(tree, label); i++)
			label = tree_text(tree, "%s_%d", plain, i);
		set_label(tree, node, label);
	}
}
