package org.doseledger.engine.method;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.doseledger.engine.rules.DefaultValue;
import org.jspecify.annotations.Nullable;

/** The keys of {@code boin}: the Bayesian optimal interval design, on fully followed cohorts. See {@link BoinRule}. */
@Since(Edition.V1_1)
public record Boin(
        @DefaultValue("") @Nullable Double lower,
        @DefaultValue("") @Nullable Double upper,
        @DefaultValue("0.95") double eliminateAt,
        @DefaultValue("false") boolean extraSafe,
        @DefaultValue("false") boolean boundFinalDose)
        implements BoinKeys {
    static final String NAME = "boin";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        BoinRule.check(this, arm.target(), mistakes.at("method"));
    }

    @Override
    public boolean needsFullFollowUp() {
        return true;
    }
}
