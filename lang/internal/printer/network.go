package printer

import (
	"strings"

	"sysrepl/kernel"
)

// Network prints the parts of a network in combinators, each with its channels.
func (p Printer) Network(w *kernel.Wiring) string {
	names := writableChannels(w.Links)
	var parts []string
	for _, part := range w.Parts {
		renaming := map[string]string{}
		for _, channel := range part.Channels() {
			renaming[channel] = names[channel]
		}
		renamed, _ := part.Renamed(renaming) // it has those channels
		parts = append(parts, "  "+p.System(renamed))
	}
	return "network {\n" + strings.Join(parts, ",\n") + "\n}"
}

// writableChannels returns a name for each channel that can be read back. The hidden middle.2 becomes middle_2.
func writableChannels(links []kernel.Link) map[string]string {
	names, taken := map[string]string{}, map[string]bool{}
	for _, link := range links {
		taken[link.Channel] = true
	}
	for _, link := range links {
		name := strings.ReplaceAll(link.Channel, ".", "_")
		for name != link.Channel && taken[name] {
			name += "'"
		}
		names[link.Channel], taken[name] = name, true
	}
	return names
}
