// SPDX-License-Identifier: GPL-2.0-only
/* Chooses where our panel goes: in the place of an old one, or on a free LVDS output. */

#include "dt/edit.h"
#include "dt/graph.h"
#include "board/backlight.h"
#include "board/drivers.h"
#include "board/gpio.h"
#include "board/supply.h"
#include "hosts/connect.h"
#include "hosts/encoders/list.h"
#include "hosts/unsupported.h"
#include "cmo-doctor/panel/find.h"
#include "cmo-doctor/panel/trace.h"
#include "cmo-doctor/checks/no-panel.h"
#include "cmo-doctor/fit/steps.h"

/* Whether the node has the output ports of an encoder. Fills in @path if so. */
static bool is_output(const struct node *node, struct path *path)
{
	struct path found = { path->model, .output = node, .device = device_of(node) };

	/* Most nodes are ruled out without a look at every encoder. */
	if (!node->parent || (node != found.device && !has(node, "reg")))
		return false;

	trace_output(&found);
	if (!found.encoder || (found.encoder->output_name ?
			       !is_named(node, found.encoder->output_name) : node != found.device))
		return false;

	*path = found;

	return true;
}

static const struct node *user_of(const struct path *path)
{
	struct host_port first = { path->output, path->encoder->port };
	struct host_port next = { path->output, first.port + 1 };

	return sink_in(path, first) ?:
	       path->encoder->next_port_too ? sink_in(path, next) : NULL;
}

/* Why --fit does not choose this output by itself, or NULL */
static const char *drawback(const struct path *path)
{
	if (path->encoder->doubt)
		return path->encoder->doubt;
	if (path->encoder->behind_dsi && !path->input)
		return "its input is not connected to a DSI host";

	return user_of(path) ? "it is in use" : NULL;
}

/* One that can drive the model is better, and then one that the board has enabled. */
static int merit(const struct path *path)
{
	if (drawback(path))
		return 0;
	if (lacks_a_link(path))
		return is_enabled(path->output) ? 2 : 1;

	return is_enabled(path->output) ? 4 : 3;
}

static void list_outputs(struct report *report, const struct tree *tree,
			 const struct cmo_model *model)
{
	struct path path = { .model = model };

	for_each_node(node, tree) {
		if (!is_output(node, &path))
			continue;

		fact(report, node, "an LVDS output (%s)%s%s%s%s", path.encoder->title,
		     drawback(&path) ? ", but " : "", drawback(&path) ?: "",
		     user_of(&path) ? ". It leads to " : "",
		     user_of(&path) ? user_of(&path)->path : "");
	}
}

static const char *bridge_example(void)
{
	const struct encoder * const *encoder = encoders;

	while (!(*encoder)->overlay)
		encoder++;

	return (*encoder)->overlay;
}

/* One that the SoC has, but the tree does not; or NULL */
static const struct encoder *undescribed_encoder(const struct tree *tree)
{
	const struct encoder * const *encoder = encoders;

	while (*encoder && !is_compatible(tree->nodes, (*encoder)->soc))
		encoder++;
	if (!*encoder)
		return NULL;

	for_each_node(node, tree)
		if (is_compatible(node, (*encoder)->compatibles[0]))
			return NULL;

	return *encoder;
}

/* Of several channels of one kind, the first will do. */
static bool choose_output(struct report *report, const struct tree *tree, struct path *best)
{
	const struct node *obstacle = find_obstacle(tree);
	struct path path = { .model = best->model };
	const struct encoder *undescribed;
	bool ambiguous = false;
	int best_merit = 0;

	for_each_node(node, tree) {
		if (!is_output(node, &path) || merit(&path) < best_merit || !merit(&path))
			continue;

		ambiguous = merit(&path) == best_merit &&
			    (ambiguous || path.encoder != best->encoder);
		if (merit(&path) > best_merit)
			*best = path;
		best_merit = merit(&path);
	}

	if ((hides_lvds_panel(obstacle) || !best_merit) && !check_place(report, obstacle))
		return false;
	if (best_merit && !ambiguous)
		return true;

	list_outputs(report, tree, best->model);
	if (ambiguous) {
		print_findings(report, FINDING_FACT, stderr);
		errx(EXIT_USAGE, "the device tree has several kinds of LVDS output: choose one with --panel PATH");
	}

	for_each_node(node, tree)
		if (looks_like_a_panel(node) && !disabled_by(node))
			fact(report, node, "a panel \"%s\"", string(node, "compatible", 0) ?: "");

	undescribed = undescribed_encoder(tree);
	if (undescribed)
		return fault(report, RULE_NO_OUTPUT, tree->nodes,
			     "the SoC has an LVDS output (%s), but this kernel's device tree has no node for it: use a newer kernel with its own device tree. Linux 7.3 has that node",
			     undescribed->title);

	return fault(report, RULE_NO_OUTPUT, tree->nodes,
		     "the device tree has no LVDS panel, and no free LVDS output that this tool knows: name one with --panel PATH, or describe your bridge chip as dts/%s.dtso does",
		     bridge_example());
}

/* A disabled node that stands for a connector, and names its switch and its backlight */
static bool is_connector(const struct node *node)
{
	return node && node->parent && !node->parent->parent && disabled_by(node) &&
	       (!has(node, "compatible") || looks_like_a_panel(node));
}

static const struct node *idle_panel_at(const struct path *path, unsigned int port)
{
	for_each_child(endpoint, port_of(path->output, port)) {
		const struct node *node = owner_of(remote_of(endpoint));

		if (is_connector(node))
			return node;
	}

	return NULL;
}

/* A board often has a disabled panel node for its connector, with its supply and backlight. */
static const struct node *idle_panel(const struct path *path)
{
	unsigned int first = path->encoder->port;

	if (path->port)
		return idle_panel_at(path, path->port);

	return idle_panel_at(path, first) ?:
	       path->encoder->next_port_too ? idle_panel_at(path, first + 1) : NULL;
}

static bool use_panel(struct report *report, const struct node *node, struct path *path)
{
	*path = trace_panel(node, path->model).path;
	if (!check_place(report, node) || !check_place(report, path->output))
		return false;

	return path->device ||
	       fault(report, RULE_NO_HOST, node,
		     "no port of this panel leads to a host: name an LVDS output with --panel PATH instead");
}

#define STAYS \
	"this panel stays, and the new one goes on %s, which may reach no connector: check the schematic"

/* The board may make its LVDS from a parallel output, with a chip that the tree leaves out. */
static void note_other_panels(struct report *report, const struct path *path)
{
	for_each_node(node, path->output->tree) {
		struct panel other;

		if (is_enabled(node) && obstacle_at(node))
			note(report, RULE_OTHER_PANEL, node,
			     STAYS ". If the board makes LVDS with this chip, our driver cannot work there",
			     path->output->path);
		if (!looks_like_a_panel(node) || disabled_by(node) || is_lvds_panel(node) ||
		    is_compatible(node, "fsl,imx-parallel-display") || obstacle_at(node))
			continue;

		other = trace_panel(node, path->model);
		if (other.path.device && other.ports.count <= 1)
			note(report, RULE_OTHER_PANEL, node,
			     STAYS ". If the board makes LVDS from this panel's signals, run --fit with --panel %s",
			     path->output->path, node->path);
	}
}

static bool use_output(struct tree *tree, struct report *report, struct path *path)
{
	const struct node *old = user_of(path) ?: idle_panel(path);

	if (!check_place(report, path->output))
		return false;
	if (path->encoder->behind_dsi && !path->input)
		return fault(report, RULE_NO_INPUT, path->output,
			     "this bridge's input is not connected to a DSI host: connect it first, as dts/%s.dtso does",
			     bridge_example());
	if (!is_enabled(old))
		note_other_panels(report, path);
	if (old && (disabled_by(old) || looks_like_a_panel(old) || model_in(old)))
		return use_panel(report, old, path);

	path->panel = add_device(tree, "panel-cmo", "");

	return true;
}

static bool is_lvds_connector(const struct node *node, const struct cmo_model *model)
{
	return is_connector(node) && trace_panel(node, model).path.encoder;
}

/* A bit for each option that names a part of this connector */
static unsigned int options_for(const struct node *connector, const struct options *options)
{
	const struct node *gate = supply_of(connector).gate.regulator;
	const struct node *backlight = follow(connector, "backlight");
	struct reference pwm = pwm_of(backlight);
	bool has_vcc = uses_gpio(gate, pin_property(gate), &options->vcc) ||
		       uses_gpio(connector, "enable-gpios", &options->vcc);

	return has_vcc | same_pin(pwm_pin(&pwm), pwm_pin(&options->pwm)) << 1 |
	       uses_gpio(backlight, pin_property(backlight), &options->backlight_enable) << 2;
}

/* Of several connectors, the one whose parts the options name; or NULL if they tell none apart */
static const struct node *connector_meant(struct report *report, const struct tree *tree,
					  const struct cmo_model *model,
					  const struct options *options)
{
	unsigned int of_any = 0, of_all = ~0U;

	for_each_child(node, tree->nodes) {
		if (is_lvds_connector(node, model)) {
			of_any |= options_for(node, options);
			of_all &= options_for(node, options);
		}
	}
	if (!(of_any & ~of_all))
		return NULL;

	for_each_child(node, tree->nodes)
		if (is_lvds_connector(node, model) && options_for(node, options) == of_any)
			return node;

	for_each_child(node, tree->nodes)
		if (is_lvds_connector(node, model))
			fact(report, node, "a panel that is disabled");
	print_findings(report, FINDING_FACT, stderr);
	errx(EXIT_USAGE, "the options name parts of different LVDS connectors: check them, and choose a connector with --panel PATH");
}

/* @given is a panel, or an output, or one of an output's ports or endpoints. */
static bool use_named(struct tree *tree, struct report *report, const char *given,
		      struct path *path)
{
	const struct node *named = parse_node(tree, "--panel", given), *port, *node;

	if (!check_place(report, named))
		return false;

	port = is_named(named, "endpoint") ? named->parent : named;
	node = is_named(port, "port") ? port->parent : port;
	node = is_named(node, "ports") ? node->parent : node;
	if (is_output(node, path)) {
		path->port = is_named(port, "port") ? cell(port, "reg", 0) : 0;
		return use_output(tree, report, path);
	}

	/* An encoder whose outputs are its channels */
	for_each_node(below, tree)
		if (device_of(below) == named && is_output(below, path))
			return use_output(tree, report, path);

	if (looks_like_a_panel(named) || model_in(named) || is_lvds_connector(named, path->model))
		return use_panel(report, named, path);

	list_outputs(report, tree, path->model);
	print_findings(report, FINDING_FACT, stderr);
	errx(EXIT_USAGE, "--panel: %s is neither a panel nor an LVDS output", named->path);
}

bool place_panel(struct tree *tree, struct report *report, const char *given,
		 const struct options *options, struct path *path)
{
	const struct node *found = NULL;
	int count = 0;

	if (given)
		return use_named(tree, report, given, path);

	for_each_node(node, tree) {
		if (is_lvds_panel(node)) {
			found = node;
			count++;
		}
	}
	if (!count)
		found = connector_meant(report, tree, path->model, options);
	if (found && count <= 1)
		return use_panel(report, found, path);
	if (!count)
		return choose_output(report, tree, path) && use_output(tree, report, path);

	for_each_node(node, tree)
		if (is_lvds_panel(node))
			fact(report, node, "a panel \"%s\"", string(node, "compatible", 0) ?: "");
	print_findings(report, FINDING_FACT, stderr);
	errx(EXIT_USAGE, "the device tree has %d LVDS panels: choose one with --panel PATH", count);
}
