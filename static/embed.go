// Package static holds the built front end, so that Go alone builds the product.
package static

import "embed"

// Dist has the bundle that `npm run build` writes, in the folder dist.
//
//go:embed dist
var Dist embed.FS
