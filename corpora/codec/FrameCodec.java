package codec;

import java.io.IOException;

/**
 * Lossless coding of 16-bit audio, one frame at a time.
 * <p>
 * Each sample is predicted from the ones before it, and the error is stored as a
 * Rice code.
 * <pre>
 *   | sync:12 | order:2 | k:5 | count:13 | errors ... | padding | crc:16 |
 * </pre>
 */
public class FrameCodec
{
	public static final int MAX_SAMPLES = (1 << 13) - 1;

	static final int SYNC = 07772;	/* twelve bits */

	/* Polynomial predictors of order 0 to 3. */
	static final int PREDICTORS[][] = {
		{ },
		{ 1 },
		{ 2, -1 },
		{ 3, -3, 1 },
	};

	/* Half a raised cosine, to fade in after a lost frame. */
	static final float FADE[] = {
		2.6770626e-04f, 2.4076367e-03f, 6.6783340e-03f, 1.3061510e-02f,
		2.1529832e-02f, 3.2047037e-02f, 4.4568088e-02f, 5.9039368e-02f,
		7.5398909e-02f, 9.3576658e-02f, 1.1349477e-01f, 1.3506796e-01f,
		1.5820385e-01f, 1.8280336e-01f, 2.0876115e-01f, 2.3596607e-01f,
		2.6430163e-01f, 2.9364649e-01f, 3.2387498e-01f, 3.5485766e-01f,
		3.8646187e-01f, 4.1855226e-01f, 4.5099143e-01f, 4.8364046e-01f,
		5.1635954e-01f, 5.4900857e-01f, 5.8144774e-01f, 6.1353813e-01f,
		6.4514234e-01f, 6.7612502e-01f, 7.0635351e-01f, 7.3569837e-01f,
		7.6403393e-01f, 7.9123885e-01f, 8.1719664e-01f, 8.4179615e-01f,
		8.6493204e-01f, 8.8650523e-01f, 9.0642334e-01f, 9.2460109e-01f,
		9.4096063e-01f, 9.5543191e-01f, 9.6795296e-01f, 9.7847017e-01f,
		9.8693849e-01f, 9.9332167e-01f, 9.9759236e-01f, 9.9973229e-01f
	};

	private FrameCodec() { }

	public static byte[] encode(short pcm[])
	{
		if (pcm.length > MAX_SAMPLES)
			throw new IllegalArgumentException("frame too long: " + pcm.length);

		int order = 0, k = 0;
		long best = 0x7fffffffffffffffL;
		for (int p = 0; p < PREDICTORS.length; p++) {
			long sum = 0L;
			for (int i = 0; i < pcm.length; i++)
				sum += fold(pcm[i] - predict(pcm, i, p));
			if (sum < best) {
				best = sum;
				order = p;
			}
		}
		/* The best parameter is close to log2 of the mean error. */
		while (k < 30 && pcm.length < best >> k + 1)
			k++;

		BitBuffer out = new BitBuffer();
		out.write(SYNC << 20 | order << 18 | k << 13 | pcm.length, 32);
		for (int i = 0; i < pcm.length; i++)
			out.writeRice(fold(pcm[i] - predict(pcm, i, order)), k);
		out.align();
		out.write(checksum(out.toByteArray()), 16);
		return out.toByteArray();
	}

	public static short[] decode(byte frame[]) throws IOException
	{
		/* A message followed by its own CRC leaves no remainder. */
		if (checksum(frame) != 0)
			throw new IOException("bad checksum");

		BitBuffer in = new BitBuffer(frame);
		int header = in.read(32);
		if (header >>> 20 != SYNC)
			throw new IOException("lost sync: 0x" + Integer.toHexString(header));

		int order = header >> 18 & 03, k = header >> 13 & 037;
		short pcm[] = new short[header & MAX_SAMPLES];
		for (int i = 0; i < pcm.length; i++)
			pcm[i] = (short) (predict(pcm, i, order) + unfold(in.readRice(k)));
		return pcm;
	}

	public static void fadeIn(short pcm[])
	{
		for (int i = Math.min(pcm.length, FADE.length); i-- > 0; )
			pcm[i] = (short) (pcm[i] * FADE[i] + (pcm[i] < 0 ? -.5f : .5f));
	}

	/** Returns the loudness in decibels below full scale. */
	public static double level(short pcm[])
	{
		double energy = 1e-12;
		for (int i = 0; i < pcm.length; i++)
			energy += pcm[i] * 0x1p-15 * pcm[i] * 0x1p-15 / pcm.length;
		return 10. * Math.log(energy) / 2.302585092994046D;
	}

	private static int predict(short pcm[], int i, int order)
	{
		int weights[] = PREDICTORS[i < order ? i : order], sum = 0;
		for (int j = 0; j < weights.length; j++)
			sum += weights[j] * pcm[i - 1 - j];
		return sum;
	}

	/* 0, -1, 1, -2, ...  <->  0, 1, 2, 3, ... */
	private static int fold(int n)   { return (n << 1) ^ (n >> 31); }
	private static int unfold(int n) { return (n >>> 1) ^ -(n & 1); }

	private static int checksum(byte data[])
	{
		Crc16 crc = new Crc16();
		crc.update(data, 0, data.length);
		return (int) crc.getValue();
	}
}
