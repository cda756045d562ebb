// The alignment geometry of IFC4X1, IFC4X2 and the first release candidate of IFC4.3, which the
// final edition dropped. Rows are as in entities.inc, and are sorted by name in capitals.
// clang-format off
{k4x3, "IfcAlignment2DHorizontal IfcGeometricRepresentationItem StartDistAlong:L Segments"},
{k4x3, "IfcAlignment2DHorizontalSegment IfcAlignment2DSegment CurveGeometry"},
{k4x3, "IfcAlignment2DSegment IfcGeometricRepresentationItem TangentialContinuity StartTag EndTag"},
{k4x3, "IfcAlignment2DVerSegCircularArc IfcAlignment2DVerticalSegment Radius:L IsConvex"},
{k4x3, "IfcAlignment2DVerSegLine IfcAlignment2DVerticalSegment"},
{k4x3, "IfcAlignment2DVerSegParabolicArc IfcAlignment2DVerticalSegment ParabolaConstant:L IsConvex"},
{k4x3, "IfcAlignment2DVertical IfcGeometricRepresentationItem Segments"},
{k4x3, "IfcAlignment2DVerticalSegment IfcAlignment2DSegment StartDistAlong:L HorizontalLength:L StartHeight:L StartGradient"},
{k4x3, "IfcAlignmentCurve IfcBoundedCurve Horizontal Vertical Tag"},
{k4x3, "IfcCircularArcSegment2D IfcCurveSegment2D Radius:L IsCCW"},
{k4x3, "IfcCurveSegment2D IfcBoundedCurve StartPoint StartDirection:R SegmentLength:L"},
{k4x3, "IfcDistanceExpression IfcGeometricRepresentationItem DistanceAlong:L OffsetLateral:L OffsetVertical:L OffsetLongitudinal:L AlongHorizontal"},
{k4x3, "IfcLineSegment2D IfcCurveSegment2D"},
{k4x3, "IfcOrientationExpression IfcGeometricRepresentationItem LateralAxisDirection VerticalAxisDirection"},
{k4x3, "IfcTransitionCurveSegment2D IfcCurveSegment2D StartRadius:L EndRadius:L IsStartRadiusCCW IsEndRadiusCCW TransitionCurveType"},
