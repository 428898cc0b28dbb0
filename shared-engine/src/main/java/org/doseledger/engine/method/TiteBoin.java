package org.doseledger.engine.method;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.doseledger.engine.rules.DefaultValue;
import org.jspecify.annotations.Nullable;

/** The keys of {@code tite-boin}: BOIN that decides while some patients are in follow-up. See {@link BoinRule}. */
@Since(Edition.V1_1)
public record TiteBoin(
        @DefaultValue("") @Nullable Double lower,
        @DefaultValue("") @Nullable Double upper,
        @DefaultValue("0.95") double eliminateAt,
        @DefaultValue("false") boolean extraSafe,
        @DefaultValue("false") boolean boundFinalDose)
        implements BoinKeys {
    static final String NAME = "tite-boin";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        BoinRule.check(this, arm.target(), mistakes.at("method"));
        mistakes.at("followUp.weights")
                .require(
                        arm.followUp().weighting() == FollowUp.Weighting.LINEAR,
                        "must be linear or a list under " + NAME + "; to wait for complete follow-up, use "
                                + Boin.NAME);
    }

    @Override
    public boolean needsFullFollowUp() {
        return false;
    }
}
