package mixing

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"io"
	"math"
	"math/big"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/transfer"
)

var plotFormats = []string{"svg", "png", "pdf", "eps"}

// Plot draws the total variation distance of both processes from time 0 until
// the given one, on a logarithmic scale. The format is svg, png, pdf or eps. The
// lattice is as for [Compare].
func Plot(ctx context.Context, w io.Writer, format string, l transfer.Lattice[algebra.Rat], start transfer.State, until algebra.Rat) error {
	if !slices.Contains(plotFormats, format) {
		return fmt.Errorf("unknown picture format %.40q: choose from %s", format, strings.Join(plotFormats, ", "))
	}
	if err := needStart(l, start, until); err != nil {
		return err
	}
	const intervals, digits = 80, 4
	times := make([]algebra.Rat, intervals+1)
	for k := range times {
		times[k] = algebra.Rationals{}.Mul(until, algebra.NewRat(int64(k), intervals))
	}
	evolutions, err := evolveBoth(ctx, l, start, times, digits, 0)
	if err != nil {
		return err
	}
	if last, _ := until.Big().Float64(); last < 1e-100 || last > 1e100 {
		return errors.New("a plot needs a last time above 0, from 1e-100 to 1e100")
	}

	figure := plot.New()
	figure.Title.Text = fmt.Sprintf("Sector %.30v, t = %.20v, x = %.20v, from |%.30v>", l.Sector(), l.T(), l.X()[0], start)
	figure.X.Label.Text, figure.Y.Label.Text = "time", "total variation distance"
	figure.Y.Tick.Marker = plot.TickerFunc(decades)
	figure.Title.Padding, figure.Y.Tick.Label.XAlign = 8, -1.2 // room for a viewer's wider fonts
	figure.Legend.Left, figure.Legend.Padding, figure.Legend.XOffs, figure.Legend.YOffs = true, 4, 10, 10
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = color.Gray{Y: 225}, color.Gray{Y: 225}
	figure.Add(grid)
	for p, e := range evolutions {
		line, err := decayCurve(ctx, e, times)
		if err != nil {
			return err
		}
		line.Width, line.Color = vg.Points(1.8), color.RGBA{G: 114, B: 178, A: 255}
		if processes[p] == ASEP {
			line.Color, line.Dashes = color.RGBA{R: 213, G: 94, A: 255}, []vg.Length{6, 3}
		}
		figure.Add(line)
		figure.Legend.Add(string(processes[p]), line)
	}
	figure.Y.Min, figure.Y.Max = math.Floor(figure.Y.Min), 0
	picture, err := draw.NewFormattedCanvas(16*vg.Centimeter, 11*vg.Centimeter, format)
	if err != nil {
		return err
	}
	const margin = 4 * vg.Millimeter
	canvas := draw.New(picture)
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	figure.Draw(draw.Crop(canvas, margin, -margin, margin, -margin))
	_, err = picture.WriteTo(w)
	return err
}

// decayCurve returns log10 of the distance against time. The distance itself may be too small for a float64.
func decayCurve(ctx context.Context, e *evolution, times []algebra.Rat) (*plotter.Line, error) {
	laws, err := e.distributions(ctx)
	if err != nil {
		return nil, err
	}
	points := make(plotter.XYs, len(times))
	for k, law := range slices.Backward(laws) { // the last needs the most precision
		const bits = 14
		distance, _, err := law.Distance().Bounds(ctx, bits)
		if err != nil {
			return nil, err
		}
		var mantissa big.Float
		exponent := distance.MantExp(&mantissa)
		leading, _ := mantissa.Float64()
		points[k].X, _ = times[k].Big().Float64()
		points[k].Y = math.Log10(leading) + float64(exponent)*math.Log10(2)
	}
	return plotter.NewLine(points)
}

// decades marks powers of ten on an axis of logarithms.
func decades(least, most float64) (ticks []plot.Tick) {
	const labels = 8
	stride := math.Ceil((most - least) / labels)
	for power := most; power >= least; power -= stride {
		label := fmt.Sprintf("1e%.0f", power)
		if power >= -3 {
			label = fmt.Sprint(math.Pow10(int(power)))
		}
		ticks = append(ticks, plot.Tick{Value: power, Label: label})
		for multiple := 2.0; stride == 1 && power > least && multiple < 10; multiple++ {
			ticks = append(ticks, plot.Tick{Value: power - 1 + math.Log10(multiple)})
		}
	}
	return ticks
}
