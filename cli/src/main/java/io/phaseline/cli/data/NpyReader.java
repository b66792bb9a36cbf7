package io.phaseline.cli.data;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.JobException;
import io.phaseline.cli.data.DataOptions.Layout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NumPy's .npy format, versions 1 to 3: arrays of numbers, as a list or a table. */
final class NpyReader {
    private static final int MAGIC_BYTES = 6;

    /** NumPy's own bound on the header, past which it suspects the file. */
    private static final int LONGEST_HEADER = 10_000;

    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=]?)(f[248]|c8|c16|[iu][1248]|b1)'");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d\\s,L]*)\\)");

    private final ByteBuffer data;
    private final char type;
    private final int width;
    private final Reading reading;

    private NpyReader(ByteBuffer data, char type, int width, Reading reading) {
        this.data = data;
        this.type = type;
        this.width = width;
        this.reading = reading;
    }

    static boolean recognises(byte[] bytes) {
        return Encodings.startsWith(bytes, 0x93, 'N', 'U', 'M', 'P', 'Y');
    }

    static Table read(byte[] bytes, Reading reading) {
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        String header = header(file, reading);
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!shape.find()) {
            throw damaged(reading, "its header has no shape");
        }
        if (!type.find()) {
            throw reading.refuse("the array holds objects, records, text or long doubles; save it with"
                    + " numpy.save(file, numpy.asarray(values, dtype=complex))");
        }
        ByteBuffer data =
                file.slice().order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int width = Integer.parseInt(type.group(2).substring(1));
        List<Integer> sides = sides(shape.group(1), data.remaining(), width, reading);
        return new NpyReader(data, type.group(2).charAt(0), width, reading)
                .table(sides, header.matches("(?s).*'fortran_order':\\s*True.*"));
    }

    private static String header(ByteBuffer file, Reading reading) {
        if (file.remaining() < MAGIC_BYTES + 2 + Integer.BYTES) {
            throw damaged(reading, "it ends inside its header");
        }
        int version = file.get(MAGIC_BYTES);
        if (version < 1 || version > 3) {
            throw reading.refuse("is .npy version " + version + "; versions 1 to 3 can be read");
        }
        file.position(MAGIC_BYTES + 2);
        int length = version == 1 ? Short.toUnsignedInt(file.getShort()) : file.getInt();
        if (length < 0 || length > Math.min(LONGEST_HEADER, file.remaining())) {
            throw damaged(reading, "it ends inside its header");
        }
        byte[] header = new byte[length];
        file.get(header);
        return new String(header, StandardCharsets.ISO_8859_1);
    }

    /** Returns the sides longer than 1, once they are known to match the bytes that are there. */
    private static List<Integer> sides(String shape, int bytes, int width, Reading reading) {
        List<Integer> sides = new ArrayList<>();
        double needed = width;
        for (String digits : shape.split("\\D+", -1)) {
            double side = digits.isEmpty() ? 1 : Double.parseDouble(digits);
            needed *= side;
            if (side > 1) {
                sides.add((int) side);
            }
        }
        if (needed == 0) {
            throw reading.refuse("holds no numbers");
        }
        if (needed != bytes) {
            throw damaged(reading, "the shape (" + shape + ") does not match its " + bytes + " bytes of data");
        }
        if (sides.size() > 2) {
            throw reading.refuse("the array has the shape (" + shape + "); save a list or a table");
        }
        return sides;
    }

    private Table table(List<Integer> sides, boolean fortranOrder) {
        int count = data.remaining() / width;
        Layout layout = reading.options().layout();
        if (sides.size() < 2 || (layout == Layout.FLAT && !fortranOrder)) {
            return new Table(List.of(Column.of(1, null, values(0, 1, count))), reading);
        }
        int rows = sides.get(0);
        int across = sides.get(1);
        if (layout == Layout.FLAT) {
            throw reading.refuse("the array is in Fortran order, so --layout flat is unclear; save array.ravel()");
        }
        int lists = layout == Layout.ROWS ? rows : across;
        if (lists > Table.MOST_COLUMNS) {
            throw reading.refuse("the array has " + rows + " rows of " + across
                    + " numbers; say how its lists run with --layout rows, columns or flat");
        }
        boolean contiguous = fortranOrder != (layout == Layout.ROWS);
        List<Column> columns = new ArrayList<>();
        for (int k = 0; k < lists; k++) {
            int length = count / lists;
            columns.add(Column.of(k + 1, null, contiguous ? values(k * length, 1, length) : values(k, lists, length)));
        }
        return new Table(columns, reading);
    }

    private ComplexVector values(int first, int stride, int count) {
        double[] re = new double[count];
        double[] im = type == 'c' ? new double[count] : null;
        for (int k = 0; k < count; k++) {
            int index = first + k * stride;
            if (im == null) {
                re[k] = type == 'f' ? floating(index * width, width) : whole(index * width);
            } else {
                re[k] = floating(index * width, width / 2);
                im[k] = floating(index * width + width / 2, width / 2);
            }
            if (!Double.isFinite(re[k]) || (im != null && !Double.isFinite(im[k]))) {
                throw reading.refuse("the entry at index " + index + " is NaN or infinite");
            }
        }
        return ComplexVector.wrap(re, im);
    }

    private double floating(int offset, int bytes) {
        if (bytes != Short.BYTES) {
            return bytes == Double.BYTES ? data.getDouble(offset) : data.getFloat(offset);
        }
        // IEEE half precision: a sign, 5 bits of exponent biased by 15, and 10 of fraction.
        int bits = data.getShort(offset);
        int exponent = (bits >> 10) & 0x1F;
        double fraction = (bits & 0x3FF) + (exponent == 0 ? 0 : 0x400);
        double size = exponent == 0x1F ? Double.NaN : Math.scalb(fraction, Math.max(exponent, 1) - 25);
        return bits < 0 ? -size : size;
    }

    private double whole(int offset) {
        long signed = switch (width) {
            case 1 -> data.get(offset);
            case 2 -> data.getShort(offset);
            case 4 -> data.getInt(offset);
            default -> data.getLong(offset);
        };
        return (double) signed + (type == 'u' && signed < 0 ? Math.scalb(1.0, Byte.SIZE * width) : 0);
    }

    private static JobException damaged(Reading reading, String cause) {
        return reading.refuse("is a damaged .npy file: " + cause);
    }
}
