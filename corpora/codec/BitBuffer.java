package codec;

import java.io.EOFException;

/**
 * A growable string of bits, most significant first. Not thread-safe.
 */
final class BitBuffer
{
	private byte data[];
	private int  writePos;		// in bits
	private int  readPos;		// in bits

	BitBuffer()
	{
		data = new byte[256];
	}

	BitBuffer(byte contents[])
	{
		data = contents;
		writePos = contents.length << 3;
	}

	/**
	 * Appends the low bits of a value.
	 *
	 * @param value	the bits, right-aligned
	 * @param n	how many, from 0 to 32
	 */
	void write(int value, int n)
	{
		if ((writePos + n + 7) >> 3 > data.length) {
			byte bigger[] = new byte[(data.length << 1) + 4];
			System.arraycopy(data, 0, bigger, 0, data.length);
			data = bigger;
		}
		while (n > 0) {
			int room = 8 - (writePos & 7);
			int take = n < room ? n : room;
			n -= take;
			data[writePos >>> 3] |= (byte) ((value >>> n & ~(~0 << take)) << room - take);
			writePos += take;
		}
	}

	int read(int n) throws EOFException
	{
		if (n > writePos - readPos)
			throw new EOFException("wanted " + n + " more bits");

		int value = 0;
		for (; n != 0; n--, readPos++) {
			value <<= 1;
			value |= data[readPos >> 3] >> (~readPos & 7) & 1;
		}
		return value;
	}

	/* The quotient in unary, then k bits of remainder. */
	void writeRice(int value, int k)
	{
		int zeros = value;
		for (zeros >>>= k; zeros >= 32; zeros -= 32)
			write(0, 32);
		write(1, zeros + 1);
		write(value, k);
	}

	int readRice(int k) throws EOFException
	{
		int zeros = 0;
		while (read(1) == 0)
			++zeros;
		return zeros << k | read(k);
	}

	/** Pads with zeros up to the next whole byte. */
	void align()
	{
		write(0, -writePos & 7);
	}

	byte[] toByteArray()
	{
		byte copy[] = new byte[(writePos + 7) / 8];
		System.arraycopy(data, 0, copy, 0, copy.length);
		return copy;
	}
}
