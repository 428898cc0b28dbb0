package org.doseledger.engine.recommendation;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.doseledger.engine.Arm;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.doseledger.engine.edition.Vocabulary;
import org.junit.jupiter.api.Test;

/** Recorded recommendations are replayed for ever, and an option that a design does not use must not touch it. */
class UnchangedResultsTest {
    private static List<Recommendation> recommendations(Arm arm) {
        Random random = new Random(1);
        List<Recommendation> all = new ArrayList<>();
        for (int size = 1; size <= 60; size++) {
            all.add(arm.after(IntStream.range(0, size)
                    .mapToObj(i -> (i == 8 && !arm.populations.isEmpty() ? "B:" : "")
                            + arm.doses.get(random.nextInt(arm.doses.size())).id()
                            + (random.nextInt(4) == 0 ? "T" : "N") + "("
                            + random.nextInt(arm.followUp.windowDays() * 3 / 2) + ")")
                    .collect(Collectors.joining(" "))));
        }
        return all;
    }

    /** Of every bit of every figure, and every word. */
    private static long digest(Object value) throws ReflectiveOperationException {
        long digest = 0;
        if (value instanceof List<?> list) {
            for (Object item : list) {
                digest = Seeds.mix(digest, digest(item));
            }
        } else if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                if (!component.isAnnotationPresent(Since.class)) {
                    digest = Seeds.mix(digest, digest(component.getAccessor().invoke(value)));
                }
            }
        } else {
            digest = value instanceof Double figure
                    ? Double.doubleToLongBits(figure)
                    : String.valueOf(value).hashCode();
        }
        return digest;
    }

    /** The digests are the released engine's own, and are never pinned anew. */
    @Test
    void theFirstEditionGivesTheBitsThatItAlwaysGave() throws ReflectiveOperationException {
        Arm extended = Arm.breast().populations(Population.EarlierData.SHIFTED);
        extended.model = Arm.bayes(Model.Curve.LOGISTIC, 1.34, Model.Summary.POSTERIOR_MEAN, Model.Combine.AVERAGE);
        List<String> digests = new ArrayList<>();
        for (Arm arm : List.of(Arm.adept(), Arm.breast(), Arm.concorde(), extended)) {
            arm.edition = Edition.V1_0;
            List<Recommendation> all = recommendations(arm);
            assertThat(Vocabulary.unknownTo(Edition.V1_0, all)).isEmpty();
            digests.add(Long.toHexString(digest(all)));
        }
        assertThat(Edition.V1_0.version() + " " + digests)
                .isEqualTo("1.0.0 [d02acc50e6093eeb, f0ac1bbba06ba8d0, c3b73027b81ac4b, 3143602702b78239]");
    }

    @Test
    void aShiftThatIsSurelyZeroIsPooling() {
        Arm shifted = Arm.breast();
        shifted.populations = List.of(
                shifted.populations.get(0),
                new Population("B", "", 30, Population.EarlierData.SHIFTED, List.of(new Population.Shift(0, 1))));
        assertThat(recommendations(shifted))
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("shifts")
                .isEqualTo(recommendations(Arm.breast()));
    }

    @Test
    void averagingOneOrderingIsItsPosteriorMean() {
        Function<Model.Combine, List<double[]>> toxicities = combine -> recommendations(Arm.concorde()
                        .with(arm ->
                                arm.model = Arm.bayes(Model.Curve.POWER, 0.4, Model.Summary.POSTERIOR_MEAN, combine)))
                .stream()
                .map(Arm::toxicities)
                .toList();
        assertThat(toxicities.apply(Model.Combine.AVERAGE))
                .containsExactlyElementsOf(toxicities.apply(Model.Combine.BEST));
    }

    @Test
    void averagingLeavesDosesThatTheOrderingsSwapToTheDraw() {
        Arm arm = Arm.breast()
                .restrict()
                .with(it ->
                        it.model = Arm.bayes(Model.Curve.POWER, 1.34, Model.Summary.PLUG_IN, Model.Combine.AVERAGE));
        for (arm.seed = 0; arm.seed < 10; arm.seed++) {
            Recommendation next = arm.after("1N");
            assertThat(next.dose()).isEqualTo(next.ordering() == 1 ? "2" : "3");
        }
    }
}
