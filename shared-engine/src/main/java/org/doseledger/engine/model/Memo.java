package org.doseledger.engine.model;

import java.util.function.DoubleUnaryOperator;

/** Keeps a function's first few answers, since rules ask about the same thresholds at every decision. */
final class Memo {
    private static final int ROOM = 8;

    private final DoubleUnaryOperator function;
    private final double[] arguments = new double[ROOM];
    private final double[] values = new double[ROOM];
    private int size;

    Memo(DoubleUnaryOperator function) {
        this.function = function;
    }

    double of(double argument) {
        for (int i = 0; i < size; i++) {
            if (arguments[i] == argument) {
                return values[i];
            }
        }
        double value = function.applyAsDouble(argument);
        if (size < ROOM) {
            arguments[size] = argument;
            values[size++] = value;
        }
        return value;
    }
}
