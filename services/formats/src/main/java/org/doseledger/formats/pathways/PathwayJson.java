package org.doseledger.formats.pathways;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.doseledger.engine.method.DecisionTable;
import org.doseledger.engine.pathways.Pathway;
import org.doseledger.engine.pathways.PathwayTree;
import org.doseledger.engine.pathways.WhatIf;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.event.EventJson;
import org.jspecify.annotations.Nullable;

/** Pathways and what-ifs as JSON, the same from the command line and over HTTP. */
public final class PathwayJson {
    private PathwayJson() {}

    /** {@code {arm, pathways: [{steps: [{dose, patients, dlts}], next, action, population, stoppedBy}]}} */
    public static ObjectNode tree(PathwayTree tree) {
        ObjectNode json = EventJson.MAPPER
                .createObjectNode()
                .put("arm", tree.pathway().recommendation().arm());
        ArrayNode pathways = json.putArray("pathways");
        for (Pathway pathway : tree.pathways()) {
            ObjectNode item = pathways.addObject();
            item.set("steps", EventJson.MAPPER.valueToTree(pathway.steps()));
            outcome(item, pathway.next(), pathway.recommendation());
            pathway.stoppedBy().forEach(item.putArray("stoppedBy")::add);
        }
        return json;
    }

    /** {@code {header, rows, note}}, all of it text. */
    public static ObjectNode decisionTable(DecisionTable table) {
        ObjectNode json = EventJson.MAPPER.createObjectNode();
        json.set("header", EventJson.MAPPER.valueToTree(table.header()));
        json.set("rows", EventJson.MAPPER.valueToTree(table.rows()));
        return json.put("note", table.note());
    }

    /** {@code {dltTomorrow: [{patient, day, next, action, population}], withoutDlt: [{afterDays, next, action, population}]}} */
    public static ObjectNode whatIf(WhatIf whatIf) {
        ObjectNode json = EventJson.MAPPER.createObjectNode();
        ArrayNode dlts = json.putArray("dltTomorrow");
        for (WhatIf.Dlt dlt : whatIf.eachDltTomorrow()) {
            outcome(
                    dlts.addObject().put("patient", dlt.patient()).put("day", dlt.day()),
                    dlt.recommendation().dose(),
                    dlt.recommendation());
        }
        ArrayNode changes = json.putArray("withoutDlt");
        for (WhatIf.Change change : whatIf.changesWithoutDlt()) {
            outcome(
                    changes.addObject().put("afterDays", change.afterDays()),
                    change.recommendation().dose(),
                    change.recommendation());
        }
        return json;
    }

    private static void outcome(ObjectNode json, @Nullable String next, Recommendation recommendation) {
        json.put("next", next)
                .put("action", Field.spelling(recommendation.action()))
                .put("population", recommendation.population());
    }
}
