package org.doseledger.validation;

import java.nio.file.Path;
import java.util.Map;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.check.Player;
import org.doseledger.validation.ledger.Forgeries;
import org.doseledger.validation.ledger.ReleasedLedgers;
import org.doseledger.validation.ledger.Story;
import org.doseledger.validation.method.BoinCases;
import org.doseledger.validation.method.Corrections;
import org.doseledger.validation.method.CrmCases;
import org.doseledger.validation.method.LogisticCases;
import org.doseledger.validation.method.PublishedScenario;
import org.doseledger.validation.method.ThreePlusThreeCases;
import org.doseledger.validation.service.Access;
import org.doseledger.validation.service.Journey;
import org.doseledger.validation.service.OwnDesign;
import org.doseledger.validation.service.ThrowAwayService;

/** The code behind each {@code player} that the plan names. */
final class Players {
    private Players() {}

    /** Those that need no service. */
    static Map<String, Player> inProcess(CaseFiles files, Path scratch) {
        CrmCases crm = new CrmCases(files);
        BoinCases boin = new BoinCases(files);
        return Map.ofEntries(
                named("outcomes", crm::outcomes),
                named("fits", crm::fits),
                named("published-trial", crm::trial),
                named("published-cohorts", crm::cohorts),
                named("calibration", crm::calibration),
                named("boin-boundaries", boin::boundaries),
                named("boin-final-doses", boin::finalDoses),
                named("boin-characteristics", boin::characteristics),
                named("tite-boin-states", boin::pendingStates),
                named("three-plus-three", new ThreePlusThreeCases(files)::play),
                named("logistic", new LogisticCases(files)::play),
                named("corrections", new Corrections(files, scratch)::play),
                named("published-scenarios", (given, found) -> PublishedScenario.play(files, given, found)),
                named("stories", (given, found) -> Story.playAll(files, given, found)),
                named("released-ledgers", new ReleasedLedgers(files)::play),
                named("forgeries", new Forgeries(files, scratch)::play));
    }

    static Map<String, Player> onService(CaseFiles files, Path scratch, ThrowAwayService service) {
        Journey journey = new Journey(files, service, scratch);
        Access access = new Access(files, service);
        return Map.ofEntries(
                named("alert", journey::alert),
                named("bundle", journey::bundle),
                named("forged-export", journey::forgeries),
                named("calls", access::calls),
                named("password", access::password),
                named("producer", access::producer));
    }

    static Map<String, Player> ofDesign(TrialDesign design, ThrowAwayService service) {
        OwnDesign own = new OwnDesign(design, service);
        return Map.ofEntries(named("own-pathways", own::pathways), named("own-trials", own::trials));
    }

    private static Map.Entry<String, Player> named(String name, Player player) {
        return Map.entry(name, player);
    }
}
