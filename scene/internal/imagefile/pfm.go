package imagefile

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"slices"

	"github.com/tarn3d/tarn/scene/hdr"
	"github.com/tarn3d/tarn/scene/internal/limit"
)

// A Portable FloatMap is "PF", a width, a height and a scale that is negative for little-endian, each followed by white
// space, and then rows of three float32s a pixel from the bottom up. It holds an hdr.Image exactly, as Radiance cannot.
func init() { image.RegisterFormat("pfm", "PF\n", decodePFM, measurePFM) }

func encodePFM(m *hdr.Image) ([]byte, error) {
	data := fmt.Appendf(nil, "PF\n%d %d\n-1.0\n", m.Width, m.Height)
	if len(m.Pix) < m.Width*m.Height {
		return nil, fmt.Errorf("it has %d pixels, which is not %d×%d", len(m.Pix), m.Width, m.Height)
	}
	for y := m.Height - 1; y >= 0; y-- {
		for _, pixel := range m.Pix[y*m.Width:][:m.Width] {
			for _, value := range pixel {
				data = binary.LittleEndian.AppendUint32(data, math.Float32bits(value))
			}
		}
	}
	return data, nil
}

func readPFMHeader(in *bufio.Reader) (size image.Point, order binary.ByteOrder, err error) {
	var magic string
	var scale float64
	_, err = fmt.Fscan(in, &magic, &size.X, &size.Y, &scale)
	if err == nil {
		_, err = in.ReadByte()
	}
	if err != nil {
		return size, nil, errors.New("its header is not a width, a height and a scale")
	}
	if scale < 0 {
		return size, binary.LittleEndian, nil
	}
	return size, binary.BigEndian, nil
}

func measurePFM(r io.Reader) (image.Config, error) {
	size, _, err := readPFMHeader(bufio.NewReader(r))
	return image.Config{ColorModel: color.RGBA64Model, Width: size.X, Height: size.Y}, err
}

func decodePFM(r io.Reader) (image.Image, error) {
	const bytesPerValue = 4
	in := bufio.NewReader(r)
	size, order, err := readPFMHeader(in)
	if err == nil {
		err = limit.Image(size)
	}
	if err != nil {
		return nil, err
	}
	// The image grows as rows arrive, so that a header alone cannot claim much memory.
	m := &hdr.Image{Width: size.X, Height: size.Y}
	row := make([]byte, 3*bytesPerValue*size.X)
	for y := range size.Y {
		if _, err := io.ReadFull(in, row); err != nil {
			return nil, fmt.Errorf("it ends in row %d of %d", y, size.Y)
		}
		for x := size.X - 1; x >= 0; x-- { // the whole is reversed at the end
			var pixel [3]float32
			for channel := range pixel {
				pixel[channel] = math.Float32frombits(order.Uint32(row[bytesPerValue*(3*x+channel):]))
				if !(math.Abs(float64(pixel[channel])) <= math.MaxFloat32) {
					return nil, fmt.Errorf("row %d holds %g", y, pixel[channel])
				}
			}
			m.Pix = append(m.Pix, pixel)
		}
	}
	slices.Reverse(m.Pix)
	return m, nil
}
