package tsa

import (
	"context"
	"math"
	"slices"

	"example.com/arclab/internal/tol"
)

// sectoring gives each required link a site.
type sectoring struct {
	*run
	// siteOf is indexed by link.
	siteOf []int
	loads  []load
}

func (r *run) newSectoring(clusters []cluster, siteOfCluster []int) *sectoring {
	s := &sectoring{run: r, siteOf: make([]int, len(r.Links)), loads: make([]load, len(r.sites))}
	for c, site := range siteOfCluster {
		for _, link := range clusters[c].links {
			s.siteOf[link], s.loads[site] = site, s.loads[site].plus(r.loadOf(site, link))
		}
	}
	return s
}

// open returns the sites that serve something.
func (s *sectoring) open() []int {
	var open []int
	for site, l := range s.loads {
		if l.arcs > 0 {
			open = append(open, site)
		}
	}
	return open
}

func (s *sectoring) move(link, to int) {
	from := s.siteOf[link]
	s.loads[from] = s.loads[from].minus(s.loadOf(from, link))
	s.siteOf[link], s.loads[to] = to, s.loads[to].plus(s.loadOf(to, link))
}

func (s *sectoring) inTime(site, link int) bool {
	return s.roundTrip(site, link) <= s.Params.Duration+tol.Time
}

func (s *sectoring) totalShortfall() float64 {
	total := 0.0
	for _, l := range s.loads {
		total += s.shortfall(l)
	}
	return total
}

// repair mends what the three stages overlook: a link too far from its depot for any vehicle, and
// a sector under the service level. It moves single links, opens a site only where no move between
// depots helps, and leaves a sound sectoring as it is. It reports whether the result is sound.
func (s *sectoring) repair(ctx context.Context) bool {
	for _, link := range s.Required {
		if !s.inTime(s.siteOf[link], link) {
			s.move(link, s.nearest(link))
		}
	}
	for s.totalShortfall() > 0 && ctx.Err() == nil {
		if !s.shiftLink() && !s.freeAllowance() && !s.openSite() && !s.passOn() {
			return false
		}
	}
	return s.totalShortfall() == 0
}

// nearest returns the depot with the shortest round trip to a link or, if none is in time, such a site.
func (s *sectoring) nearest(link int) int {
	best, least := s.siteOf[link], math.Inf(1)
	for site, l := range s.loads {
		minutes := s.roundTrip(site, link)
		if l.arcs == 0 || !s.inTime(site, link) {
			minutes += s.Params.Duration
		}
		if minutes < least {
			best, least = site, minutes
		}
	}
	return best
}

// shiftLink moves the link that lowers the shortfall most, and of those the one that gains most in
// nearness to its depot. It reports whether any move lowers the shortfall.
func (s *sectoring) shiftLink() bool {
	bestLink, bestSite, mostGain, leastDetour := -1, -1, 0.0, 0.0
	open := s.open()
	for _, link := range s.Required {
		from := s.siteOf[link]
		relief := s.shortfall(s.loads[from]) - s.shortfall(s.loads[from].minus(s.loadOf(from, link)))
		for _, to := range open {
			gain := relief + s.shortfall(s.loads[to]) - s.shortfall(s.loads[to].plus(s.loadOf(to, link)))
			if to == from || gain <= tol.Count || !s.inTime(to, link) {
				continue
			}
			detour := s.roundTrip(to, link) - s.roundTrip(from, link)
			if bestLink < 0 || gain > mostGain+tol.Count || gain > mostGain-tol.Count && detour < leastDetour {
				bestLink, bestSite, mostGain, leastDetour = link, to, gain, detour
			}
		}
	}
	if bestLink >= 0 {
		s.move(bestLink, bestSite)
	}
	return bestLink >= 0
}

// freeAllowance moves one link that is out of its depot's reach to a depot that has it in reach.
// That lets the first depot take a link that none reaches. It reports whether there was one.
func (s *sectoring) freeAllowance() bool {
	open := s.open()
	for _, link := range s.Required {
		for _, to := range open {
			if s.sites[s.siteOf[link]].Outside[link] && !s.sites[to].Outside[link] && s.inTime(to, link) {
				s.move(link, to)
				return true
			}
		}
	}
	return false
}

// passOn tries a step back: a sector under the service level hands a link that is out of reach to
// another site, which then gathers links in reach to make up for it. It reports whether that helped.
func (s *sectoring) passOn() bool {
	before, siteOf, loads := s.totalShortfall(), slices.Clone(s.siteOf), slices.Clone(s.loads)
	for to := range s.sites {
		at := slices.IndexFunc(s.Required, func(link int) bool {
			from := s.siteOf[link]
			return from != to && s.sites[from].Outside[link] && s.shortfall(s.loads[from]) > 0 && s.inTime(to, link)
		})
		if at < 0 {
			continue
		}
		s.move(s.Required[at], to)
		for _, link := range s.Required {
			from := s.siteOf[link]
			canSpare := s.shortfall(s.loads[from].minus(s.loadOf(from, link))) <= s.shortfall(s.loads[from])
			if s.shortfall(s.loads[to]) > 0 && !s.sites[to].Outside[link] && s.inTime(to, link) && canSpare {
				s.move(link, to)
			}
		}
		if s.totalShortfall() < before-tol.Count {
			return true
		}
		copy(s.siteOf, siteOf)
		copy(s.loads, loads)
	}
	return false
}

// openSite opens the site that reaches the most links now out of reach, counting first those in
// sectors under the service level, and gives it those links. It reports whether there was one.
func (s *sectoring) openSite() bool {
	var best []int
	bestSite, mostWorth := -1, 0
	for site, l := range s.loads {
		var gained []int
		worth := 0
		for _, link := range s.Required {
			from := s.siteOf[link]
			if l.arcs > 0 || !s.sites[from].Outside[link] || s.sites[site].Outside[link] || !s.inTime(site, link) {
				continue
			}
			gained, worth = append(gained, link), worth+1
			if s.shortfall(s.loads[from]) > 0 {
				worth += len(s.Required)
			}
		}
		if worth > mostWorth {
			best, bestSite, mostWorth = gained, site, worth
		}
	}
	for _, link := range best {
		s.move(link, bestSite)
	}
	return bestSite >= 0
}
