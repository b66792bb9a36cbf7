package io.phaseline.codec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.json.UTF8StreamJsonParser;
import com.fasterxml.jackson.core.sym.ByteQuadsCanonicalizer;
import io.phaseline.codec.decimal.DecimalReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;

/**
 * Jackson's parser, with a short cut through the lists of numbers that make up nearly all of a large document. The short
 * cut takes whole, well-formed entries only and keeps count of lines and entries, so every fault is still Jackson's to
 * find and to place.
 */
final class NumberRunParser extends UTF8StreamJsonParser {
    private static final int BUFFER_BYTES = 1 << 15;

    private final DecimalReader decimals;

    // How far the entry that is being tried has got.
    private int at;
    private int row;
    private int rowStart;

    private NumberRunParser(IOContext context, int features, InputStream in, ByteQuadsCanonicalizer names) {
        super(context, features, in, null, names, new byte[BUFFER_BYTES], 0, 0, 0, false);
        decimals = new DecimalReader(_inputBuffer);
    }

    /** Follows an entry of a list with the buffered numbers and pairs after it, and returns how many doubles that made. */
    int readRun(NumberList numbers) {
        at = _inputPtr;
        row = _currInputRow;
        rowStart = _currInputRowStart;
        int count = 0;
        for (int read = entry(numbers); read > 0; read = entry(numbers)) {
            count += read;
            _inputPtr = at;
            _currInputRow = row;
            _currInputRowStart = rowStart;
            _parsingContext.expectComma();
        }
        return count;
    }

    private int entry(NumberList numbers) {
        if (!take(',')) {
            return 0;
        }
        boolean pair = take('[');
        double first = number();
        if (Double.isNaN(first)) {
            return 0;
        }
        if (!pair) {
            numbers.add(first);
            return 1;
        }
        double second = take(',') ? number() : Double.NaN;
        if (Double.isNaN(second) || !take(']')) {
            return 0;
        }
        numbers.add(first, second);
        return 2;
    }

    private double number() {
        skipSpace();
        double value = decimals.read(at, _inputEnd);
        at = decimals.position();
        return value;
    }

    private boolean take(char mark) {
        skipSpace();
        boolean found = at < _inputEnd && _inputBuffer[at] == mark;
        at += found ? 1 : 0;
        return found;
    }

    private void skipSpace() {
        for (; at < _inputEnd && _inputBuffer[at] <= ' '; at++) {
            byte space = _inputBuffer[at];
            boolean beforeFeed = space == '\r' && at + 1 < _inputEnd && _inputBuffer[at + 1] == '\n';
            if (space == '\n') {
                row++;
                rowStart = at + 1;
            } else if (space != ' ' && space != '\t' && !beforeFeed) {
                return;
            }
        }
    }

    /** Makes this parser for streams in UTF-8, and Jackson's own for those with a byte-order mark or wider characters. */
    static final class Factory extends JsonFactory {
        private static final long serialVersionUID = 1;

        Factory(JsonFactoryBuilder settings) {
            super(settings);
        }

        @Override
        protected JsonParser _createParser(InputStream in, IOContext context) throws IOException {
            byte[] head = in.readNBytes(2);
            PushbackInputStream whole = new PushbackInputStream(in, 2);
            whole.unread(head);
            return head.length == 2 && head[0] > 0 && head[1] > 0
                    ? new NumberRunParser(
                            context, _parserFeatures, whole, _byteSymbolCanonicalizer.makeChild(_factoryFeatures))
                    : super._createParser(whole, context);
        }
    }
}
