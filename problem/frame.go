package problem

// Frame relates positions in km to the coordinates of the file that they came from.
type Frame struct {
	// Origin is the source coordinate of the position (0, 0).
	Origin Point
	// KmPerUnit is the length of one source unit along each axis.
	KmPerUnit Point
	// CRS names the source's coordinate system, where that is known.
	CRS string
}

// LonLat is the CRS of a source in degrees of longitude and latitude.
const LonLat = "OGC:CRS84"

// Source returns the source coordinates of a position. A nil Frame leaves it as it is.
func (f *Frame) Source(position Point) Point {
	if f == nil {
		return position
	}
	return Point{X: f.Origin.X + position.X/f.KmPerUnit.X, Y: f.Origin.Y + position.Y/f.KmPerUnit.Y}
}
